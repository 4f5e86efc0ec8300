--!strict
-- The types that Studio completes. "npm run check:api" fails if they drift from the TypeScript exports.
--
-- Three habits keep both of Luau's solvers from refusing right code. An intersection is flat, since the old one cannot
-- call a nested one. Overloads differ in length, since the new one finds any others ambiguous. The callback of a
-- generic function takes `any`, since the new one would make its parameters `unknown`.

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
-- A call reads, or with `(value, force?)` writes.
export type State<T> = ((value: T?, ...boolean?) -> T) & Reading<T> & Writing<T>
export type Source<T> = () -> T
export type Derivable<T> = T | Source<T>

-- What a value or a source gives. The old solver has no type functions, and reads each use of one as `any`.
type function ValueOf(given: type)
	for _, part in if given:is("intersection") then given:components() else { given } do
		if part:is("function") then
			local results = part:returns().head
			return results and results[1] or types.any
		end
	end
	return if given:is("union") then types.any else given
end

export type Context<T> = {
	provide: <R...>(value: T, fn: () -> R...) -> R...,
	consume: () -> T,
	Provider: (props: { value: T, children: () -> ...any }) -> any,
}

type Mortal<T> = {
	on: (self: any, fn: (value: T, old: T, wasImmediate: boolean) -> (), immediate: boolean?) -> Disposer,
	die: (self: any, shallow: boolean?) -> (),
	Destroy: (self: any, shallow: boolean?) -> (),
	isdead: (self: any) -> boolean,
}

type Keeping<T> = { set: (self: any, value: T, force: boolean?) -> Val<T> }

export type ReadonlyVal<T> = (() -> T) & Reading<T> & Mortal<T>
export type Val<T> = ((value: T?, ...boolean?) -> T) & Reading<T> & Mortal<T> & Keeping<T>
export type ValScope<F> = (() -> nil) & Reading<nil> & Mortal<nil> & Keeping<nil> & F

-- The type at a string path, which is an error if the shape lacks it.
type function At(shape: type, path: type, isWritten: type)
	local text = path:is("singleton") and path:value()
	if type(text) ~= "string" or text == "" then
		return types.any
	end
	local canBeNil = false
	for _, key in string.split(text, ".") do
		if shape:is("union") then
			local tables = {}
			for _, option in shape:components() do
				table.insert(tables, if option:is("table") then option else nil)
			end
			shape = if #tables == 1 then tables[1] else types.any
		end
		if not shape:is("table") then
			return types.any
		end
		local field, indexer = shape:readproperty(types.singleton(key)), shape:readindexer()
		if not field and not indexer then
			return if next(shape:properties()) then error(`The store has no "{key}" in "{text}".`) else types.any
		end
		shape, canBeNil = field or indexer.result, not field
	end
	return if canBeNil and isWritten:value() then types.optional(shape) else shape
end

type Path = any

export type WatchOptions = { immediate: boolean?, deep: boolean? }
-- The `""` makes the new solver keep the text of a path, and below of a class name.
export type Store<T> = {
	props: T,
	get: <P>(self: unknown, path: P | "" | nil) -> At<T, P, false>,
	set: <P>(self: unknown, path: P | "" | nil, value: At<T, P, true>) -> (),
	update: (self: any, path: Path, fn: (current: any) -> any, key: string?) -> (),
	getRaw: <P>(self: unknown, path: P | "" | nil) -> At<T, P, false>,
	getRawDeep: <P>(self: unknown, path: P | "" | nil) -> At<T, P, false>,
	bind: <P>(self: unknown, path: P | "" | nil) -> Readable<At<T, P, false>>,
	format: (self: any, template: string) -> Readable<string>,
	computedInline: <U>(self: unknown, fn: () -> U) -> Readable<U>,
	watch: (self: any, target: Path, fn: (value: any, old: any) -> ...any, options: WatchOptions?) -> Disposer,
	scope: (self: any, path: Path) -> any,
	ipairs: (self: any, path: Path) -> () -> (number, any),
	pairs: (self: any, path: Path) -> () -> (any, any),
	forEach: (self: any, path: Path, fn: (view: any, index: number) -> ...any) -> (),
	map: <U>(self: unknown, path: Path, fn: (view: any, index: number) -> U) -> { U },
	push: (self: any, path: Path, value: any) -> (),
	insert: (self: any, path: Path, index: number, value: any) -> (),
	remove: (self: any, path: Path, indexOrRow: any) -> any,
	edit: (self: any, path: Path, fn: (draft: any) -> ...any) -> (),
	cleanup: (self: any) -> (),
}

export type Resource<T> = {
	data: Readable<T?>,
	loading: Readable<boolean>,
	error: Readable<any>,
	refresh: () -> (),
}

export type Action = { _apply: (instance: any) -> () }
export type VirtualList = {
	_apply: (instance: any) -> (),
	scrollTo: (self: any, index: number, align: ("nearest" | "start" | "center" | "end")?) -> (),
}
export type VirtualListOptions<T> = {
	size: any,
	gap: any?,
	overscan: number?,
	key: ((item: T) -> any)?,
	direction: ("X" | "Y")?,
}
export type Child = Instance | Action | boolean | { [any]: any } | (() -> any) | nil
export type Props = { [any]: any }

-- The classes whose properties the new solver checks. Any other takes any.
type Classes = {
	BillboardGui: BillboardGui,
	CanvasGroup: CanvasGroup,
	Folder: Folder,
	Frame: Frame,
	Highlight: Highlight,
	ImageButton: ImageButton,
	ImageLabel: ImageLabel,
	Model: Model,
	Part: Part,
	ProximityPrompt: ProximityPrompt,
	ScreenGui: ScreenGui,
	ScrollingFrame: ScrollingFrame,
	Sound: Sound,
	SurfaceGui: SurfaceGui,
	TextBox: TextBox,
	TextButton: TextButton,
	TextLabel: TextLabel,
	UIAspectRatioConstraint: UIAspectRatioConstraint,
	UICorner: UICorner,
	UIGradient: UIGradient,
	UIGridLayout: UIGridLayout,
	UIListLayout: UIListLayout,
	UIPadding: UIPadding,
	UIScale: UIScale,
	UISizeConstraint: UISizeConstraint,
	UIStroke: UIStroke,
	ViewportFrame: ViewportFrame,
}

-- `name` is that of a class, or is a template.
type function InstanceOf(classes: type, name: type)
	if name:is("extern") then
		return name
	end
	return name:is("singleton") and classes:readproperty(name) or types.any
end

-- Each property takes a value or a source, each event a handler, and each number a child.
type function PropsOf(classes: type, name: type, enumItem: type)
	local class = if name:is("extern") then name else name:is("singleton") and classes:readproperty(name)
	if not class then
		return types.any
	end
	local function accepted(member: type): type
		local connect = member:is("table") and member:readproperty(types.singleton("Connect"))
		if connect then
			return types.newfunction(connect:parameters().head[2]:parameters(), { tail = types.any })
		end
		local parent = member:is("extern") and member:readparent()
		local isEnum = parent and parent == enumItem
		local value = if isEnum or member:is("string")
			then types.unionof(member, types.string, types.number)
			else member
		return types.unionof(value, types.newfunction({}, { head = { value } }))
	end

	local props = types.newtable()
	props:setindexer(types.number, types.any)
	local optionals = { "Attributes", "Tags", "ref", "children" }
	local members = {}
	while class do
		for key, member in class:properties() do
			if member.read and not member.read:is("function") then
				members[key:value()] = member.read
				table.insert(optionals, `{key:value()}Changed`)
			end
		end
		class = class:readparent()
	end
	for _, key in optionals do
		props:setproperty(types.singleton(key), types.optional(types.any))
	end
	for key, member in members do
		props:setproperty(types.singleton(key), types.optional(accepted(member)))
	end
	return props
end

export type Animatable = number | Vector2 | Vector3 | UDim | UDim2 | Color3 | CFrame | Rect | NumberRange
type Moving = {
	onComplete: (self: any, fn: () -> ...any) -> Disposer,
	destroy: (self: any) -> (),
}
type Sprung<T> = {
	impulse: (self: any, velocity: T) -> (),
	setPosition: (self: any, position: T) -> (),
	setVelocity: (self: any, velocity: T) -> (),
}
export type Tween<T> = (() -> T) & Reading<T> & Moving
export type Spring<T> = (() -> T) & Reading<T> & Moving & Sprung<T>
export type TweenOptions = {
	duration: number?,
	delay: number?,
	style: Enum.EasingStyle | string | nil,
	direction: Enum.EasingDirection | string | nil,
	repeats: number?,
	reverses: boolean?,
	from: Animatable | nil,
}

export type ServerRemote = RemoteEvent | { FireClient: any, OnServerEvent: any }
export type ClientRemote = RemoteEvent | { FireServer: any, OnClientEvent: any }
export type SyncServerOptions = { interval: number? }
type ShareOptions = { interval: number?, precision: number? }
type HandlerOptions = { rate: number?, burst: number?, maxBytes: number? }
export type Reply<T> =
	{ ok: true, value: T }
	| { ok: false, problem: "refused" | "invalid" | "limited" | "unknown" | "failed" | "lost", reason: string? }
export type SyncServer = {
	share: (self: any, name: string, source: any, audience: any?, options: ShareOptions?) -> Disposer,
	shareEntries: (
		self: any,
		name: string,
		map: any,
		audienceOf: (value: any, key: any) -> any,
		options: ShareOptions?
	) -> Disposer,
	handle: (
		self: any,
		name: string,
		check: (value: any) -> ...any,
		handler: (player: any, argument: any) -> ...any,
		options: HandlerOptions?
	) -> Disposer,
	emit: (self: any, name: string, value: any?, audience: any?) -> (),
	flush: (self: any) -> (),
	drop: (self: any, player: any) -> (),
	destroy: (self: any) -> (),
}
export type SyncClient = {
	receive: (self: any, name: string, target: any) -> Disposer,
	ready: (self: any, name: string) -> Readable<boolean>,
	request: (self: any, name: string, argument: any?, timeout: number?) -> Reply<any>,
	send: (self: any, name: string, argument: any?) -> (),
	pending: (self: any, name: string) -> Readable<boolean>,
	on: (self: any, name: string, fn: (value: any) -> ...any) -> Disposer,
	destroy: (self: any) -> (),
}

type PlayerDataOptions<T> = {
	template: T,
	migrations: { (data: any) -> any }?,
	key: ((player: Player) -> string)?,
	onFailed: ((player: Player, problem: string) -> ...any)?,
}
export type PlayerData<T> = {
	players: Readable<{ Player }>,
	get: (self: any, player: Player) -> Store<T>?,
	save: (self: any, player: Player) -> boolean,
	destroy: (self: any) -> (),
}

type ValConstructor = {
	new: <T>(value: T) -> Val<T>,
	none: () -> any,
	calc: <T>(fn: (get: (source: any) -> any) -> T) -> ReadonlyVal<T>,
	scope: (fields: { [any]: any }?) -> any,
	isdead: (val: any) -> boolean,
}

type Inspect = {
	why: (subject: any, report: ((line: string) -> ...any)?) -> Disposer,
	graph: (subject: any) -> string,
	profile: (fn: () -> ...any) -> { { name: string, runs: number, seconds: number } },
}

type Hooks = {
	useSource: (x: any, deps: { any }?) -> any,
	useSourceBinding: (x: any, deps: { any }?) -> any,
}

type Equals = (old: any, value: any) -> boolean
type Builder = () -> ...any
type Amount = number | Source<number> | nil
type Timing = TweenOptions | TweenInfo | nil

type Rill = {
	state: (<T>(initial: T, equality: boolean | Equals | nil) -> State<T>) & (() -> State<any>),
	computed: <T>(fn: () -> T, equals: Equals?) -> Readable<T>,
	derive: <T>(fn: () -> T) -> (State<T>, Disposer),
	effect: (fn: EffectCallback) -> Disposer,
	batch: <R...>(fn: () -> R...) -> R...,
	transaction: <R...>(fn: () -> R...) -> R...,
	scope: (...any) -> Disposer,
	branch: (condition: any, arm: () -> ...any, ...any) -> (),
	mirror: (target: any) -> (any, any),
	subscribe: (source: Source<any>, fn: (value: any, old: any) -> ...any, immediate: boolean?) -> Disposer,
	selector: (source: Source<any>) -> (key: any) -> boolean,

	root: <R...>(fn: (dispose: Disposer) -> R...) -> (Disposer, R...),
	cleanup: (thing: any?) -> (),
	peek: <X>(value: X, track: boolean?) -> ValueOf<X>,
	read: <X>(value: X) -> ValueOf<X>,
	context: (<T>(defaultValue: T) -> Context<T>) & (() -> Context<any>),
	onError: (handler: (problem: any, traceback: string) -> ...any) -> (),
	withOwner: <A..., R...>(fn: (A...) -> R...) -> (A...) -> R...,

	Val: ValConstructor,
	store: (<T>(initial: T) -> Store<T>) & (() -> Store<any>),
	snapshot: (data: any) -> any,
	storeOf: <T>(proxy: T) -> Store<T>,
	newId: () -> string,

	show: (condition: any, build: (value: Readable<any>) -> ...any, fallback: Builder?) -> Readable<{ any }>,
	match: (source: Source<any>, cases: { [any]: any }, fallback: Builder?) -> Readable<{ any }>,
	each: (
		list: any,
		build: (item: Readable<any>, index: Readable<number>, place: Readable<number>) -> ...any,
		key: ((item: any) -> any)?
	) -> Readable<{ any }>,
	entries: (map: any, build: (value: Readable<any>, key: any) -> ...any) -> Readable<{ [any]: any }>,
	linger: (seconds: number) -> Readable<boolean>,
	boundary: (build: Builder, fallback: (problem: any, retry: () -> ()) -> ...any) -> Readable<{ any }>,
	resource: (input: any, load: (input: any) -> ...any) -> Resource<any>,

	create: (<C>(className: C | "", props: PropsOf<Classes, C, EnumItem>) -> InstanceOf<Classes, C>)
		& (<C>(className: C | "") -> (props: PropsOf<Classes, C, EnumItem>) -> InstanceOf<Classes, C>),
	hydrate: <T>(instance: T, props: any) -> T,
	mount: (component: Builder, target: Instance?) -> Disposer,
	portal: (target: any, children: any) -> (),
	virtualList: (
		list: any,
		build: (item: Readable<any>, index: Readable<number>) -> ...any,
		options: VirtualListOptions<any>
	) -> VirtualList,
	action: (fn: (instance: any) -> ...any) -> any,
	changed: (property: string, fn: any) -> any,
	jsx: (tag: string | (props: any) -> ...any, props: any, ...any) -> any,
	Fragment: (props: { children: any }) -> any,
	fromProperty: (instance: Instance, name: string) -> Readable<any>,
	fromAttribute: (instance: Instance, name: string) -> Readable<any>,
	fromSignal: <T>(signal: any, current: () -> T) -> Readable<T>,
	tagged: (tag: string) -> Readable<{ Instance }>,
	fromChildren: (instance: Instance) -> Readable<{ Instance }>,

	spring: <X>(goal: X, period: Amount, damping: Amount, from: Animatable | nil) -> Spring<ValueOf<X>>,
	tween: <X>(goal: X, options: Timing) -> Tween<ValueOf<X>>,
	step: (seconds: number) -> (),

	syncServer: (remote: ServerRemote, options: SyncServerOptions?) -> SyncServer,
	syncClient: (remote: ClientRemote) -> SyncClient,
	refuse: (reason: string) -> never,

	playerData: <T>(
		storage: any,
		options: PlayerDataOptions<T>,
		onLoaded: ((player: Player, data: any) -> ...any)?
	) -> PlayerData<T>,

	named: <T>(name: string, subject: T) -> T,
	inspect: Inspect,
	forReact: (React: any) -> Hooks,
}

return nil
