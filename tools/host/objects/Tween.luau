--!strict
-- Moves an Instance's properties to their goals, a step each frame.

local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local frames = require("../frames")
local instance = require("../instances/instance")
local properties = require("../instances/properties")
local records = require("../instances/records")

type State = {
	machine: any,
	goals: { [string]: any },
	-- Where each property was when the delay first ended.
	starts: { [string]: any }?,
	ease: (number) -> number,
	elapsed: number,
}

local PlaybackState, typeOf = datatypes.Enum.PlaybackState, datatypes.typeof

local function lerp(from: any, to: any, alpha: number): any
	return from:Lerp(to, alpha)
end

local function jump(from: any, to: any, alpha: number): any
	return if alpha < 1 then from else to
end

local BLENDS: { [string]: (any, any, number) -> any } =
	{ boolean = jump, EnumItem = jump, CFrame = lerp, Color3 = lerp, UDim2 = lerp, Vector2 = lerp, Vector3 = lerp }

function BLENDS.number(from: number, to: number, alpha: number): number
	return from + (to - from) * alpha
end

function BLENDS.UDim(from: any, to: any, alpha: number): any
	return datatypes.UDim2.new(from, from):Lerp(datatypes.UDim2.new(to, to), alpha).X
end

function BLENDS.Rect(from: any, to: any, alpha: number): any
	return datatypes.Rect.new(from.Min:Lerp(to.Min, alpha), from.Max:Lerp(to.Max, alpha))
end

-- Those that are playing or delayed, each with a number that is higher for later ones. Also by the Instances that they move.
local playing: { [any]: number } = {}
local byTarget: { [any]: { [any]: boolean } } = {}
local serial = 0

local function enter(tween: any, state: any)
	properties.put(records.of(tween), "PlaybackState", state)
end

local function halt(tween: any, state: any)
	local others = byTarget[tween.Instance] or {}
	playing[tween], others[tween] = nil, nil
	byTarget[tween.Instance] = if next(others) then others else nil :: any
	enter(tween, state)
	if state ~= PlaybackState.Paused then
		local own: State = records.stateOf(tween)
		own.elapsed, own.starts = 0, nil
		records.fire(records.of(tween), "Completed", state)
	end
end

local function advance(tween: any, delta: number)
	local own: State, info, target = records.stateOf(tween), tween.TweenInfo, tween.Instance
	own.elapsed += delta
	local length = info.DelayTime + info.Time * (if info.Reverses then 2 else 1)
	local isOver = length == 0 or (info.RepeatCount >= 0 and own.elapsed >= length * (info.RepeatCount + 1) - 1e-9)
	local moved = own.elapsed % length - info.DelayTime
	if not isOver and moved < 0 then
		enter(tween, PlaybackState.Delayed)
		return
	end
	enter(tween, PlaybackState.Playing)

	local alpha = if isOver then (if info.Reverses then 0 else 1) else own.ease(1 - math.abs(1 - moved / info.Time))
	local starts = own.starts or {}
	own.starts = starts
	for name, goal in own.goals do
		if starts[name] == nil then
			starts[name] = target[name]
		end
		target[name] = if alpha == 1 then goal else BLENDS[typeOf(goal)](starts[name], goal, alpha)
	end
	if isOver then
		halt(tween, PlaybackState.Completed)
	end
end

local function isOlder(a: any, b: any): boolean
	return playing[a] < playing[b]
end

table.insert(frames.finishers, function(delta: number)
	local tweens = {}
	for tween in playing do
		table.insert(tweens, tween)
	end
	table.sort(tweens, isOlder)
	for _, tween in tweens do
		local life = records.stateOf(tween).machine.life
		if life and life.hasEnded then
			halt(tween, PlaybackState.Paused)
		elseif playing[tween] then
			advance(tween, delta)
		end
	end
end)

local methods = classes.extend("TweenBase").methods

function methods.Play(self: any)
	if playing[self] then
		return
	end
	local own: State = records.stateOf(self)
	for other in table.clone(byTarget[self.Instance] or {}) do
		for name in own.goals do
			if records.stateOf(other).goals[name] ~= nil then
				other:Cancel()
			end
		end
	end
	serial += 1
	byTarget[self.Instance] = byTarget[self.Instance] or {}
	playing[self], byTarget[self.Instance][self] = serial, true
	enter(self, if own.elapsed < self.TweenInfo.DelayTime then PlaybackState.Delayed else PlaybackState.Playing)
end

function methods.Pause(self: any)
	if self.PlaybackState == PlaybackState.Playing then
		halt(self, PlaybackState.Paused)
	end
end

function methods.Cancel(self: any)
	if playing[self] or self.PlaybackState == PlaybackState.Paused then
		halt(self, PlaybackState.Cancelled)
	end
end

classes.amend("TweenBase", "PlaybackState", { default = PlaybackState.Begin })

local Tween = {}

function Tween.new(service: any, target: any, info: any, goals: { [string]: any }, ease: (number) -> number): any
	local record = records.of(target)
	if typeOf(info) ~= "TweenInfo" then
		error(`Unable to cast {typeOf(info)} to TweenInfo`, 0)
	end
	for name, goal in goals do
		if not record.class.properties[name] then
			error(`TweenService:Create no property named '{name}' for object '{record.name}'`, 0)
		elseif record.class.properties[name].isReadOnly then
			error(`TweenService:Create property named '{name}' on object '{record.name}' is read only`, 0)
		elseif typeOf(goal) ~= typeOf(target[name]) then
			error(`TweenService:Create property named '{name}' cannot be tweened due to type mismatch`, 0)
		elseif not BLENDS[typeOf(goal)] then
			error(
				`TweenService:Create property named '{name}' on object '{record.name}' is not a data type that can be tweened`,
				0
			)
		end
	end
	local tween = instance.make("Tween")
	records.of(tween).members = { Instance = target, TweenInfo = info }
	records.of(tween).state =
		{ machine = records.machineOf(service), goals = table.clone(goals), ease = ease, elapsed = 0 }
	return tween
end

return Tween
