import { configure } from "type-protocol";

configure({ codegen: false });
