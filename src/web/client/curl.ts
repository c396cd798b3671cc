import { requestWithFiles } from "./problem-request.js";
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

/** JSON that holds an AMPL file and its names. The shell encodes the file, which would fill the screen. */
function amplRequest(file: File, names: object): string {
  return [
    `{ printf '{"nl":"'; base64 < ${quote(`./${file.name}`)} | tr -d '\\r\\n'`,
    `  printf '",%s' ${quote(JSON.stringify(names).slice(1))}; } |\n`,
  ].join("\n");
}

/** The same request for a POSIX shell. It takes the key from the environment, so that it is safe to share. */
export function curlCommand(question: Question, origin: string, needsKey: boolean): string {
  const { mediaType, body, names, files, options } = question;
  const query = queryOf(options);
  const curl = (type: string, data: string): string =>
    [
      `curl ${quote(`${origin}/v1/recommend${query && `?${query}`}`)}`,
      ...(needsKey ? ['-H "Authorization: Bearer $FEASIBLY_API_KEY"'] : []),
      `-H ${quote(`Content-Type: ${type}`)}`,
      `--data-binary ${data}`,
    ].join(" \\\n  ");
  if (typeof body === "string")
    return files
      ? curl("application/json", `@- ${hereDocument(requestWithFiles(body, question))}`)
      : curl(mediaType, `@- ${hereDocument(body)}`);
  return names
    ? amplRequest(body, names) + curl("application/json", "@-")
    : curl(mediaType, quote(`@./${body.name}`));
}
