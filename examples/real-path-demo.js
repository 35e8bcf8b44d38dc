// node examples/real-path-demo.js PATH...
import { describeFile } from "./real-path.js";

for (const path of process.argv.slice(2)) {
  try {
    console.log(describeFile(path));
  } catch (error) {
    console.log(error.message);
    process.exitCode = 1;
  }
}
