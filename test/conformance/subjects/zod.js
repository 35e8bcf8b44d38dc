import * as adapter from "type-protocol/zod";
import * as z from "zod";
import { classicZod } from "./classic-zod.js";

export default classicZod("zod", z, adapter);
