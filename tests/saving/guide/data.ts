export interface Data {
	gold: number;
	bag: Array<{ id: string; name: string }>;
	pets: Map<string, { level: number }>;
	receipts: string[];
}

export const template: Data = { gold: 0, bag: [], pets: new Map(), receipts: [] };
