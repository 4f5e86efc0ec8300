import { batch, computed, effect, named, state, store } from "@rbxts/rill";
import { EMPTY_ARENA } from "../shared/game";

const BOSSES = [
	{ name: "Goblin", maxHealth: 60, strength: 10 },
	{ name: "Ogre", maxHealth: 160, strength: 20 },
	{ name: "Dragon", maxHealth: 260, strength: 25 },
];

export const arena = named("arena", store(EMPTY_ARENA));

/** How many bosses have fallen. */
export const victories = named("victories", state(0));
export const bossStrength = named(
	"bossStrength",
	computed(() => BOSSES[victories()]?.strength ?? 0),
);

function summonBoss(): void {
	const boss = BOSSES[victories()] as (typeof BOSSES)[number] | undefined;
	arena.props.boss = boss && { name: boss.name, health: boss.maxHealth, maxHealth: boss.maxHealth };
	arena.props.isWon = boss === undefined;
	print(boss ? `The ${boss.name} enters with ${boss.maxHealth} health.` : "The arena is won.");
}

named("summonBoss", effect(summonBoss));

export function strikeBoss(attacker: string, damage: number): void {
	const { boss, scores } = arena.props;
	if (!boss) return;
	batch(() => {
		boss.health -= damage;
		scores[attacker] = (scores[attacker] ?? 0) + damage;
		if (boss.health > 0) return;
		print(`${attacker} fells the ${boss.name}.`);
		victories.update((count) => count + 1);
	});
}
