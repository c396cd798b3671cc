declare module "mat-for-js" {
  export function read(buffer: ArrayBuffer): { data: Record<string, unknown> };
}
