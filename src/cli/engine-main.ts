// `feasibly engine` without the other commands, which is what the Python package's bundle starts with.
import { serveOverPipes } from "../engine/serve.js";
import { relaunchIfLimited } from "./relaunch.js";

await relaunchIfLimited();
serveOverPipes();
