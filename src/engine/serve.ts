import { readSettings } from "../runtime/settings.js";
import { SOLE_USER_DEFAULTS } from "../runtime/sole-user.js";
import { Conversation } from "./conversation.js";
import { encodeFrame, FrameReader } from "./frames.js";
import { GREETING, type Order } from "./messages.js";
import { Tasks } from "./tasks.js";

/** Serves one program over standard input and output, and ends the process when either closes. */
export function serveOverPipes(): void {
  const { stdin, stdout } = process;
  // The system closes a pipe however its other end goes, so this also tells of a program that was killed.
  const end = (): never => process.exit();
  const fail = (error: unknown): never => {
    console.error(`feasibly: ${(error as Error).message}`);
    process.exit(1);
  };
  try {
    // PORT is likely to be meant for the program itself.
    const tasks = new Tasks(readSettings({ ...SOLE_USER_DEFAULTS, ...process.env, PORT: undefined }));
    const conversation = new Conversation(tasks, (report, payload) => {
      stdout.write(encodeFrame(report, payload));
    });
    const reader = new FrameReader<Order>();
    stdin.on("data", (chunk: Buffer) => {
      try {
        for (const frame of reader.read(chunk)) conversation.hear(frame);
      } catch (error) {
        fail(error);
      }
    });
  } catch (error) {
    fail(error);
  }
  stdin.on("end", end).on("error", end);
  stdout.on("error", end).write(GREETING);
}
