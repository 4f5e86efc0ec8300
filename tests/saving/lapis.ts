/** Lapis loads only through an import, and starts a loop when it does, so each server requires this for it. */

export { createCollection } from "@rbxts/lapis";
