import { byId } from "../ui/dom.js";

const STORAGE_NAME = "feasibly-api-key";

let pendingPrompt: Promise<boolean> | undefined;

export function storedKey(): string | null {
  try {
    return sessionStorage.getItem(STORAGE_NAME);
  } catch {
    // A browser that blocks storage can still use a server that needs no key.
    return null;
  }
}

/** Resolves to whether a key was given. Requests that are refused together share one prompt. */
export function askForKey(): Promise<boolean> {
  return (pendingPrompt ??= prompt().finally(() => (pendingPrompt = undefined)));
}

async function prompt(): Promise<boolean> {
  const dialog = byId<HTMLDialogElement>("key-dialog");
  const input = byId<HTMLInputElement>("key");
  byId("key-failure").textContent = storedKey() ? "The server did not accept that key." : "";
  sessionStorage.removeItem(STORAGE_NAME);
  dialog.returnValue = input.value = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  if (dialog.returnValue !== "use") return false;
  sessionStorage.setItem(STORAGE_NAME, input.value.trim());
  return true;
}
