import { describe } from "../describe";

export const instancesMessages = {
	badClass: (className: unknown, reason: unknown) =>
		`create: cannot make a ${describe(className)} (${reason}). Check the name, and that the class can be created.`,
	badWrite: (className: string, member: string, value: unknown, reason: unknown) =>
		`${className}.${member} cannot be set to this ${typeOf(value)} (${reason}). Check the name and the value's type.`,
	badChild: (className: string, child: unknown) =>
		`a child of ${className} is ${describe(child)}. ` +
		"Use Instances, arrays, Sources of those, action, changed, false or nil.",
	cannotWatch: (call: string, className: string, member: string, reason: unknown) =>
		`${call}: cannot watch ${className}.${member} (${reason}). Check the name.`,
};
