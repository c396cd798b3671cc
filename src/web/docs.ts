import type { SwaggerUIBundle as Bundle } from "swagger-ui-dist";
import { storedKey } from "./client/api-key.js";

declare const SwaggerUIBundle: Bundle;

const darkScheme = matchMedia("(prefers-color-scheme: dark)");

function followScheme(): void {
  document.documentElement.classList.toggle("dark-mode", darkScheme.matches);
}

followScheme();
darkScheme.addEventListener("change", followScheme);

const reference = SwaggerUIBundle({
  url: "/openapi.yaml",
  dom_id: "#reference",
  deepLinking: true,
  tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
  // The badge would send this server's address to an outside service.
  validatorUrl: null,
  // An object of options would otherwise start out full of placeholders, which the server refuses.
  parameterMacro: (_: unknown, { name }: { name: string }) => (name === "options" ? {} : undefined),
  onComplete() {
    const key = storedKey();
    if (key) reference.preauthorizeApiKey("bearer", key);
  },
}) as { preauthorizeApiKey(scheme: string, key: string): void };
