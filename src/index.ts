// States and effects
export { state } from "./core/state";
export { computed } from "./core/computed";
export { derive } from "./core/derive";
export { effect } from "./core/effect";
export { batch } from "./core/batch";
export { transaction } from "./core/transaction";
export { scope } from "./core/scope";
export { branch } from "./core/branch";
export { mirror } from "./core/mirror";
export { subscribe } from "./core/subscribe";
export { selector } from "./core/selector";
export type { Derivable, Disposer, EffectCallback, Readable, Source, State } from "./core/types";

// Ownership
export { root } from "./core/root";
export { cleanup } from "./core/cleanup";
export { peek } from "./core/peek";
export { read } from "./core/read";
export { context } from "./core/context";
export { onError } from "./core/onError";
export { withOwner } from "./core/withOwner";
export type { Context } from "./core/context";

// Containers
export { Val } from "./val/Val";
export { store } from "./store/store";
export { snapshot } from "./store/snapshot";
export { storeOf } from "./store/storeOf";
export { newId } from "./store/newId";
export type { ReadonlyVal, ValScope } from "./val/types";
export type { Store, WatchOptions } from "./store/types";
export type { Proxied, Snapshot } from "./store/shapes";

// Control flow and async
export { show } from "./flow/show";
export { match } from "./flow/match";
export { each } from "./flow/each";
export { entries } from "./flow/entries";
export { linger } from "./flow/linger";
export { boundary } from "./flow/boundary";
export { resource } from "./flow/resource";
export type { Resource } from "./flow/resource";

// Instances
export { create, hydrate } from "./instances/create";
export { mount } from "./instances/mount";
export { portal } from "./instances/portal";
export { virtualList } from "./instances/virtual/virtualList";
export { action, changed } from "./instances/actions";
export { Fragment, jsx } from "./instances/jsx";
export { fromAttribute, fromProperty, fromSignal } from "./instances/sources";
export { fromChildren, tagged } from "./instances/rosters";
export type { VirtualList } from "./instances/virtual/virtualList";
export type { VirtualListOptions } from "./instances/virtual/options";
export type { JSX } from "./instances/jsx";
export type { Action, Child, Props } from "./instances/types";

// Motion
export { spring } from "./motion/spring";
export { tween } from "./motion/tween";
export { step } from "./engine/clock";
export type { Animatable } from "./motion/channels";
export type { Spring } from "./motion/spring";
export type { Tween, TweenOptions } from "./motion/tween";

// Replication
export { syncServer } from "./sync/server/syncServer";
export { syncClient } from "./sync/client/syncClient";
export { refuse } from "./sync/refuse";
export type { SyncServer, SyncServerOptions } from "./sync/server/types";
export type { SyncClient } from "./sync/client/types";
export type { Reply } from "./sync/types";
export type { ClientRemote, ServerRemote } from "./sync/remote";

// Saving
export { playerData } from "./saving/playerData";
export type { PlayerData } from "./saving/types";

// Debugging
export { named } from "./inspect/named";
export { inspect } from "./inspect/inspect";

// React
export { forReact } from "./react/forReact";
