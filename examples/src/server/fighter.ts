import { batch, cleanup, computed, named, newId, show, Store, subscribe } from "@rbxts/rill";
import { actRemote, ATTACK_COST, canAttack, Fighter, FULL } from "../shared/game";
import { bossStrength, strikeBoss, victories } from "./arena";
import { every } from "./every";

/** Runs one player's part of the game under the current owner. */
export function startFighter(player: Player, fighter: Store<Fighter>): void {
	const { props } = fighter;
	const damage = computed(() => 10 + 5 * props.sharpness);

	const attack = (): void => {
		if (!canAttack(props)) return;
		props.stamina -= ATTACK_COST;
		strikeBoss(player.Name, damage());
	};

	const use = (id: unknown): void => {
		const item = fighter.remove("bag", (candidate) => candidate.id === id);
		if (!item) return;
		if (item.name === "Potion") props.health = math.min(props.health + 50, FULL);
		else props.sharpness += 1;
		print(`${player.Name} uses a ${item.name}: ${props.health} health, ${damage()} damage.`);
	};

	cleanup(
		actRemote.OnServerEvent.Connect((sender, action, id) => {
			if (sender === player) batch(() => (action === "attack" ? attack() : use(id)));
		}),
	);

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
