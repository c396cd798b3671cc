import { type Question, queryOf } from "./question.js";

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** With its delimiter quoted, a here-document expands nothing, and unlike an argument it may be of any size. */
function hereDocument(text: string): string {
  let delimiter = "END";
  while (text.includes(delimiter)) delimiter += "_";
  return `<<'${delimiter}'\n${text.replace(/\n$/, "")}\n${delimiter}`;
}

/** The same request for a POSIX shell. It takes the key from the environment, so that it is safe to share. */
export function curlCommand(
  { mediaType, body, options }: Question,
  origin: string,
  needsKey: boolean,
): string {
  const query = queryOf(options);
  return [
    `curl ${quote(`${origin}/v1/recommend${query && `?${query}`}`)}`,
    ...(needsKey ? ['-H "Authorization: Bearer $FEASIBLY_API_KEY"'] : []),
    `-H ${quote(`Content-Type: ${mediaType}`)}`,
    `--data-binary ${typeof body === "string" ? `@- ${hereDocument(body)}` : quote(`@./${body.name}`)}`,
  ].join(" \\\n  ");
}
