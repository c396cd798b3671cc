// A frame is two lengths, each 32 bits and little-endian, and then that many bytes of JSON and of payload.
export interface Frame<Message> {
  message: Message;
  payload: Uint8Array;
}

const PREFIX_BYTES = 8;

export function encodeFrame(message: object, payload: Uint8Array = new Uint8Array()): Buffer {
  const json = JSON.stringify(message);
  const length = Buffer.byteLength(json);
  const frame = Buffer.allocUnsafe(PREFIX_BYTES + length + payload.length);
  frame.writeUInt32LE(length, 0);
  frame.writeUInt32LE(payload.length, 4);
  frame.write(json, PREFIX_BYTES);
  frame.set(payload, PREFIX_BYTES + length);
  return frame;
}

/** Gathers frames from chunks that are cut anywhere. */
export class FrameReader<Message> {
  private chunks: Buffer[] = [];
  private held = 0;
  /** Chunks are joined only once there are this many bytes, so that a large frame is not copied for each. */
  private needed = PREFIX_BYTES;

  *read(chunk: Buffer): Generator<Frame<Message>> {
    this.chunks.push(chunk);
    this.held += chunk.length;
    while (this.held >= this.needed) {
      const bytes = this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks);
      const payloadAt = PREFIX_BYTES + bytes.readUInt32LE(0);
      const end = payloadAt + bytes.readUInt32LE(4);
      if (end > bytes.length) {
        [this.chunks, this.needed] = [[bytes], end];
        return;
      }
      this.chunks = end < bytes.length ? [bytes.subarray(end)] : [];
      this.held -= end;
      this.needed = PREFIX_BYTES;
      const message = JSON.parse(bytes.toString("utf8", PREFIX_BYTES, payloadAt)) as Message;
      yield { message, payload: bytes.subarray(payloadAt, end) };
    }
  }
}
