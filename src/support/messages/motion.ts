import { describe } from "../describe";

export const motionMessages = {
	cannotAnimate: (call: string, value: unknown) =>
		`${call}: cannot animate ${describe(value)}. ` +
		"Use a number, Vector2, Vector3, UDim, UDim2, Color3, CFrame, Rect or NumberRange.",
	notFinite: (call: string, value: unknown) =>
		`${call}: skipped ${value}, which is NaN or infinite. Look for a division by zero.`,
};
