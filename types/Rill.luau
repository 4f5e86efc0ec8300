--!strict
-- The types that Studio completes. "npm run check:api" fails if they drift from the TypeScript exports.

export type Disposer = () -> ()
export type EffectCallback = (oldValue: any, index: number?) -> ...any

-- Luau's older solver cannot express a `map` that returns another Readable, so that result is `any`.
type Reading<T> = {
	get: (self: any) -> T,
	map: (self: any, fn: (T) -> any) -> any,
	value: T,
}
type Writing<T> = {
	set: (self: any, value: T, force: boolean?) -> T,
	update: (self: any, fn: (T) -> T) -> T,
	always_force: boolean,
	callbacks: { [EffectCallback]: number },
}

export type Readable<T> = (() -> T) & Reading<T>
export type State<T> = (() -> T) & ((value: T, force: boolean?) -> T) & Reading<T> & Writing<T>
export type Source<T> = () -> T
export type Derivable<T> = T | Source<T>

export type Context<T> = {
	provide: <R...>(value: T, fn: () -> R...) -> R...,
	consume: () -> T,
}

type Mortal<T> = {
	on: (self: any, fn: (value: T, old: T, wasImmediate: boolean) -> (), immediate: boolean?) -> Disposer,
	die: (self: any, shallow: boolean?) -> (),
	Destroy: (self: any, shallow: boolean?) -> (),
	isdead: (self: any) -> boolean,
}

export type ReadonlyVal<T> = Readable<T> & Mortal<T>
export type Val<T> = ReadonlyVal<T> & { set: (self: any, value: T, force: boolean?) -> Val<T> }
export type ValScope<F> = Val<nil> & F

type Path = (string | { any })?

export type WatchOptions = { immediate: boolean?, deep: boolean? }
export type Store<T> = {
	props: T,
	get: (self: any, path: Path) -> any,
	set: (self: any, path: Path, value: any) -> (),
	getRaw: (self: any, path: Path) -> any,
	getRawDeep: (self: any, path: Path) -> any,
	bind: (self: any, path: Path) -> Readable<any>,
	format: (self: any, template: string) -> Readable<string>,
	computedInline: <U>(self: any, fn: () -> U) -> Readable<U>,
	watch: (
		self: any,
		target: Path | Source<any>,
		fn: (value: any, old: any) -> (),
		options: WatchOptions?
	) -> Disposer,
	scope: (self: any, path: Path) -> any,
	ipairs: (self: any, path: Path) -> () -> (number, any),
	pairs: (self: any, path: Path) -> () -> (any, any),
	forEach: (self: any, path: Path, fn: (view: any, index: number) -> ()) -> (),
	map: <U>(self: any, path: Path, fn: (view: any, index: number) -> U) -> { U },
	push: (self: any, path: Path, value: any) -> (),
	insert: (self: any, path: Path, index: number, value: any) -> (),
	remove: (self: any, path: Path, indexOrRow: any) -> any,
	edit: (self: any, path: Path, fn: (draft: any) -> ()) -> (),
	cleanup: (self: any) -> (),
}

export type Resource<T> = {
	data: Readable<T?>,
	loading: Readable<boolean>,
	error: Readable<any>,
	refresh: () -> (),
}

export type Action = { _apply: (instance: any) -> () }
export type Child = Instance | Action | boolean | { [any]: any } | (() -> any) | nil
export type Props = { [any]: any }

export type Animatable = number | Vector2 | Vector3 | UDim | UDim2 | Color3 | CFrame | Rect | NumberRange
export type Tween<T> = Readable<T> & {
	onComplete: (self: any, fn: () -> ()) -> Disposer,
	destroy: (self: any) -> (),
}
export type Spring<T> = Tween<T> & {
	impulse: (self: any, velocity: T) -> (),
	setPosition: (self: any, position: T) -> (),
	setVelocity: (self: any, velocity: T) -> (),
}
export type TweenOptions = {
	duration: number?,
	delay: number?,
	style: (Enum.EasingStyle | string)?,
	direction: (Enum.EasingDirection | string)?,
	repeats: number?,
	reverses: boolean?,
}

export type ServerRemote = RemoteEvent | { FireClient: any, OnServerEvent: any }
export type ClientRemote = RemoteEvent | { FireServer: any, OnClientEvent: any }
export type SyncServerOptions = { interval: number? }
export type SyncServer = {
	share: (self: any, name: string, source: any, audience: any?) -> Disposer,
	flush: (self: any) -> (),
	drop: (self: any, player: any) -> (),
	destroy: (self: any) -> (),
}
export type SyncClient = {
	receive: (self: any, name: string, target: any) -> Disposer,
	ready: (self: any, name: string) -> Readable<boolean>,
	destroy: (self: any) -> (),
}

type ValConstructor = {
	new: <T>(value: T) -> Val<T>,
	none: () -> Val<any>,
	calc: <T>(fn: (get: <U>(source: Source<U>) -> U) -> T) -> ReadonlyVal<T>,
	scope: <F>(fields: F?) -> ValScope<F>,
	isdead: (val: any) -> boolean,
}

type Rill = {
	state: <T>(initial: T?, equality: (boolean | (old: T, value: T) -> boolean)?) -> State<T>,
	computed: <T>(fn: () -> T, equals: ((old: T, value: T) -> boolean)?) -> Readable<T>,
	derive: <T>(fn: () -> T) -> (State<T>, Disposer),
	effect: (fn: EffectCallback) -> Disposer,
	batch: <R...>(fn: () -> R...) -> R...,
	scope: (...any) -> Disposer,
	branch: (condition: any, arm: () -> ...any, ...any) -> (),
	mirror: (target: { [any]: any }) -> ({ [any]: any }, Disposer & { [any]: Disposer }),
	subscribe: <T>(source: Source<T>, fn: (value: T, old: T) -> (), immediate: boolean?) -> Disposer,

	root: <R...>(fn: (dispose: Disposer) -> R...) -> (Disposer, R...),
	cleanup: (thing: any?) -> (),
	peek: <T>(value: Derivable<T>, track: boolean?) -> T,
	context: <T>(defaultValue: T?) -> Context<T>,
	onError: (handler: (problem: any) -> ()) -> (),
	withOwner: <A..., R...>(fn: (A...) -> R...) -> (A...) -> R...,

	Val: ValConstructor,
	store: <T>(initial: T?) -> Store<T>,
	newId: () -> string,

	show: <T>(
		condition: Source<T?>,
		build: (value: Readable<T>) -> ...any,
		fallback: (() -> ...any)?
	) -> Readable<{ any }>,
	match: <K>(source: Source<K>, cases: { [K]: () -> ...any }, fallback: (() -> ...any)?) -> Readable<{ any }>,
	each: <T>(
		list: Derivable<{ T }?>,
		build: (item: Readable<T>, index: Readable<number>) -> ...any,
		key: ((T) -> any)?
	) -> Readable<{ any }>,
	entries: <K, V>(
		map: Derivable<{ [K]: V }?>,
		build: (value: Readable<V>, key: K) -> ...any
	) -> Readable<{ [K]: any }>,
	linger: (seconds: number) -> Readable<boolean>,
	resource: <I>(input: Derivable<I>, load: (input: I) -> any) -> Resource<any>,

	create: (className: string, props: Props?) -> any,
	hydrate: <T>(instance: T, props: Props) -> T,
	mount: (component: () -> ...Child, target: Instance?) -> Disposer,
	action: (fn: (instance: any) -> ()) -> Action,
	changed: (property: string, fn: (value: any) -> ...any) -> Action,
	jsx: (tag: string | (props: any) -> any, props: Props?, ...any) -> any,
	Fragment: (props: { children: any }) -> any,
	fromProperty: (instance: Instance, name: string) -> Readable<any>,
	fromAttribute: (instance: Instance, name: string) -> Readable<any>,
	fromSignal: <T>(signal: any, current: () -> T) -> Readable<T>,
	tagged: (tag: string) -> Readable<{ Instance }>,

	spring: <T>(goal: Derivable<T>, period: Derivable<number>?, damping: Derivable<number>?) -> Spring<T>,
	tween: <T>(goal: Derivable<T>, options: (TweenOptions | TweenInfo)?) -> Tween<T>,
	step: (seconds: number) -> (),

	syncServer: (remote: ServerRemote, options: SyncServerOptions?) -> SyncServer,
	syncClient: (remote: ClientRemote) -> SyncClient,
}

return nil
