// Runs before every script that needs dist/, so that each works on a fresh clone.
import { installIfStale } from "./install.js";

installIfStale(".", "--ignore-scripts");
await import("./build.js");
