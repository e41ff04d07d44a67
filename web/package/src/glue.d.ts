// What this package uses of the module that wasm-bindgen generates from crates/wasm.

export default function init(source: { module_or_path: unknown }): Promise<unknown>;
export function answer(request: string): string;
export function pages(): number;
/** Replaces the instance by a fresh one of the same module. */
export function __wbg_reset_state(): void;
