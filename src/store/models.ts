import { InputError } from "../text/input-error.js";
import type { PrismaClient } from "./generated/client.js";

export interface ModelListing {
  id: string;
  createdAt: Date;
  active: boolean;
}

/** Every model ever fitted, as packed bytes, and which one is in use. */
export class ModelStore {
  constructor(private readonly prisma: PrismaClient) {}

  async save(id: string, content: Uint8Array): Promise<void> {
    const create = { id, content: Uint8Array.from(content) };
    await this.prisma.model.upsert({ where: { id }, create, update: { id }, select: { id: true } });
  }

  /** Newest first. */
  list(): Promise<ModelListing[]> {
    return this.prisma.model.findMany({ omit: { content: true }, orderBy: { createdAt: "desc" } });
  }

  async activeId(): Promise<string | undefined> {
    return (await this.prisma.model.findFirst({ where: { active: true }, select: { id: true } }))?.id;
  }

  async read(id: string): Promise<Uint8Array> {
    const model = await this.prisma.model.findUnique({ where: { id } });
    if (!model) throw new InputError(`the database holds no model ${id}`);
    return model.content;
  }

  /** One statement, so that a reader never finds two active models, or none. */
  async activate(id: string): Promise<void> {
    const changed = await this.prisma.$executeRaw`
      UPDATE "Model" SET "active" = ("id" = ${id})
      WHERE ("active" OR "id" = ${id}) AND EXISTS (SELECT 1 FROM "Model" WHERE "id" = ${id})`;
    if (changed === 0)
      throw new InputError(`the database holds no model ${id}; "feasibly models" lists them`);
  }
}
