import { toType } from "type-protocol/core";
import * as ioTsCore from "type-protocol/core/io-ts";
import * as typeboxCore from "type-protocol/core/typebox";
import * as typebox1Core from "type-protocol/core/typebox1";
import * as zodCore from "type-protocol/core/zod";
import * as miniCore from "type-protocol/core/zod-mini";
import * as zod3Core from "type-protocol/core/zod3";
import arktype from "./arktype.js";
import ioTs from "./io-ts.js";
import typebox from "./typebox.js";
import typebox1 from "./typebox1.js";
import valibot from "./valibot.js";
import zod from "./zod.js";
import zodMini from "./zod-mini.js";
import zod3 from "./zod3.js";

const core = (subject, from, to) => ({ ...subject, name: `core ${subject.name}`, from, to });
const raw = (subject) => ({ ...core(subject, toType), name: `core toType of ${subject.name}` });

export const coreZod = core(zod, zodCore.fromZod, zodCore.toZod);
export const coreZodMini = core(zodMini, miniCore.fromZod, miniCore.toZod);
export const coreZod3 = core(zod3, zod3Core.fromZod, zod3Core.toZod);
export const coreIoTs = core(ioTs, ioTsCore.fromIoTs, ioTsCore.toIoTs);
export const coreTypebox = core(typebox, typeboxCore.fromTypeBox, typeboxCore.toTypeBox);
export const coreTypebox1 = core(typebox1, typebox1Core.fromTypeBox, typebox1Core.toTypeBox);

export const rawZod = raw(zod);
export const rawZodMini = raw(zodMini);
export const rawZod3 = raw(zod3);
// The interface tells neither a forbidden key nor an encoder.
const plain = ({ build: { strictObject, tuple, codec, ...build }, ...subject }) => ({
  ...subject,
  build,
});

export const rawValibot = raw(plain(valibot));
export const rawArktype = raw(plain(arktype));
