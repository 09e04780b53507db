export { ListenerInput as Ear, type Report } from "./engine/wasm.js";
