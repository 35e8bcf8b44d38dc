import * as adapter from "type-protocol/zod3";
import * as z from "zod3";
import { classicZod } from "./classic-zod.js";

export default classicZod("zod 3", z, adapter);
