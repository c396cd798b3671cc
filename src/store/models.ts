import { InputError } from "../text/input-error.js";
import type { Prisma, PrismaClient } from "./generated/client.js";

export interface ModelListing {
  id: string;
  createdAt: Date;
  active: boolean;
}

/** Every model ever fitted, as packed bytes, and which one is in use. */
export class ModelStore {
  constructor(private readonly prisma: PrismaClient) {}

  async save(id: string, content: Uint8Array): Promise<void> {
    await this.upsert(id, content);
  }

  /** Both or neither, so that an interruption cannot pass for a choice of the earlier model. */
  async saveAndActivate(id: string, content: Uint8Array): Promise<void> {
    await this.prisma.$transaction([this.upsert(id, content), this.switchTo(id)]);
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

  async activate(id: string): Promise<void> {
    if ((await this.switchTo(id)) === 0)
      throw new InputError(`the database holds no model ${id}; "feasibly models" lists them`);
  }

  private upsert(id: string, content: Uint8Array): Prisma.PrismaPromise<unknown> {
    const create = { id, content: Uint8Array.from(content) };
    return this.prisma.model.upsert({ where: { id }, create, update: { id }, select: { id: true } });
  }

  /** One statement, so that a reader never finds two active models, or none. */
  private switchTo(id: string): Prisma.PrismaPromise<number> {
    return this.prisma.$executeRaw`
      UPDATE "Model" SET "active" = ("id" = ${id})
      WHERE ("active" OR "id" = ${id}) AND EXISTS (SELECT 1 FROM "Model" WHERE "id" = ${id})`;
  }
}
