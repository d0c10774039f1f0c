// Puts dasm's jar into the extension, from the unpacked archive or from a checkout.
import { copyFileSync, existsSync } from "node:fs";

const jar = ["../../lib/dasm.jar", "../../target/dasm.jar"].find((path) => existsSync(path));
if (jar === undefined) {
  console.error("There is no dasm.jar. Run `mvn package` in the checkout first.");
  process.exit(1);
}
copyFileSync(jar, "out/dasm.jar");
