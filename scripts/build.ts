import { buildModel } from "./lib/package";

buildModel();
console.log("Built out/ and build/Rill.rbxm.");
