import { describe } from "../describe";

export const instancesMessages = {
	badClass: (className: unknown, reason: unknown) =>
		`create: cannot make a ${describe(className)} (${reason}). Check the name, and that the class can be created.`,
	cannotClone: (template: Instance) =>
		`create: cannot clone ${template.GetFullName()}. Set its Archivable to true, or pass another template.`,
	badWrite: (instance: Instance, member: string, value: unknown, reason: unknown, bound: string | undefined) =>
		`${instance.ClassName}.${member} cannot be set to this ${typeOf(value)} (${reason}). ` +
		`The Instance is ${instance.GetFullName()}${bound === undefined ? "" : `, bound at ${bound}`}. ` +
		"Check the name and the value's type.",
	unknownProp: (className: string, key: string) =>
		`${className}.${key} is in a nested table of props, but the class has no such member. ` +
		"Check the name, or leave a component's own props out of the table that it passes on.",
	propFromSource: (className: string, key: string) =>
		`${className}.${key} came from a Source of children, which cannot give props. ` +
		`Bind ${key} itself, or give the child another key.`,
	destroyedChild: (child: Instance) =>
		`the ${child.ClassName} ${describe(child.Name)} has been destroyed, so its Parent is locked. ` +
		"If it went with an earlier parent, hydrate(child, {}) keeps it. If it went with its owner, make it further out.",
	badChild: (className: string, child: unknown) =>
		`a child of ${className} is ${describe(child)}. ` +
		"Use Instances, arrays, Sources of those, action, changed, false or nil.",
	hasLayout: () =>
		"virtualList: its ScrollingFrame has a layout, which moves the rows from their places. " +
		"Remove it, and use options.size and options.gap.",
	cannotWatch: (call: string, className: string, member: string, reason: unknown) =>
		`${call}: cannot watch ${className}.${member} (${reason}). Check the name.`,
};
