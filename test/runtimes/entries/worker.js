import { runSuite } from "../suite/index.js";

export default { fetch: async () => Response.json(await runSuite()) };
