/** The exports of a module that is installed in this folder, where `type-protocol` is not. */
export async function load(name) {
  const module = await import(name);
  return module.default?.__esModule ? module.default : module;
}
