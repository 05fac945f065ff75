import { spawn } from "node:child_process";
import { once } from "node:events";

/** Serves dist/ from a sub-path on a free port, and puts its address in SITE, unless that names a site already. */
export default async function serve(): Promise<() => void> {
  if (process.env.SITE) return () => undefined;
  if (!process.env.HOST) throw new Error("Run the browser tests with scripts/test.");
  const server = spawn(process.env.HOST, ["dist", "0", "/class/trees/"]);
  const [line] = await once(server.stdout, "data");
  process.env.SITE = /http\S+/.exec(String(line))?.[0];
  return () => void server.kill();
}
