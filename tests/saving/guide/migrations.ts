export const migrations = [
	(old: { coins: number }) => ({ ...old, coins: undefined, gold: old.coins }),
	(old: { gold: number }) => ({ ...old, gold: old.gold * 10 }),
];
