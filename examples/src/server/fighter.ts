import { cleanup, computed, named, newId, refuse, show, Store, subscribe } from "@rbxts/rill";
import { ATTACK_COST, canAttack, Fighter, FULL, Requests } from "../shared/game";
import { bossStrength, strikeBoss, victories } from "./arena";
import { every } from "./every";

const actions = new Map<Player, Requests>();

/** What a player's requests do. */
export function actionsOf(player: Player): Requests {
	return actions.get(player) ?? refuse("still loading");
}

/** Runs one player's part of the game under the current owner. */
export function startFighter(player: Player, fighter: Store<Fighter>): void {
	const { props } = fighter;
	const damage = computed(() => 10 + 5 * props.sharpness);

	const attack = (): void => {
		if (!canAttack(props)) refuse("too tired");
		props.stamina -= ATTACK_COST;
		strikeBoss(player.Name, damage());
	};

	const use = (id: string): void => {
		const item = fighter.remove("bag", (candidate) => candidate.id === id) ?? refuse("no such item");
		if (item.name === "Potion") props.health = math.min(props.health + 50, FULL);
		else props.sharpness += 1;
		print(`${player.Name} uses a ${item.name}: ${props.health} health, ${damage()} damage.`);
	};

	actions.set(player, { attack, use });
	cleanup(() => actions.delete(player));

	const reward = subscribe(victories, () => {
		fighter.push("bag", { id: newId(), name: "Potion" });
		fighter.push("bag", { id: newId(), name: "Whetstone" });
	});
	named("reward", reward);

	// Each branch owns its timers, so they start and stop with it.
	show(
		() => props.health > 0,
		() => {
			every(0.25, () => (props.stamina = math.min(props.stamina + 10, FULL)));
			every(1.5, () => (props.health = math.max(props.health - bossStrength(), 0)));
		},
		() => {
			print(`${player.Name} is knocked out.`);
			every(3, () => (props.health = FULL / 2));
		},
	);

	cleanup(() => print(`${player.Name} leaves.`));
}
