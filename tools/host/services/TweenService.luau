--!strict
-- Makes Tweens, and has the easing curves. Roblox does not give their constants, so these are the usual ones.

local Tween = require("../objects/Tween")
local classes = require("../instances/classes")

local function power(exponent: number): (number) -> number
	return function(t)
		return t ^ exponent
	end
end

-- Each as it eases in.
local CURVES: { [string]: (number) -> number } =
	{ Linear = power(1), Quad = power(2), Cubic = power(3), Quart = power(4), Quint = power(5) }

function CURVES.Sine(t: number): number
	return 1 - math.cos(t * math.pi / 2)
end

function CURVES.Circular(t: number): number
	return 1 - math.sqrt(1 - t * t)
end

function CURVES.Exponential(t: number): number
	return 1024 ^ (t - 1)
end

function CURVES.Back(t: number): number
	return t * t * (t + 1.70158 * (t - 1))
end

function CURVES.Elastic(t: number): number
	return 1024 ^ (t - 1) * math.cos((t - 1) * 2 * math.pi / 0.3)
end

-- Four parabolas, each half as wide as the next.
function CURVES.Bounce(t: number): number
	local x, middle, reach = (1 - t) * 2.75, 0, 1
	while x > middle + reach and reach > 1 / 8 do
		middle, reach = middle + reach * 1.5, reach / 2
	end
	return reach ^ 2 - (x - middle) ^ 2
end

local function ease(alpha: number, style: any, direction: any): number
	local curve = CURVES[style.Name]
	if alpha <= 0 or alpha >= 1 then
		return math.clamp(alpha, 0, 1)
	elseif direction.Name == "InOut" then
		return if alpha < 0.5 then curve(2 * alpha) / 2 else 1 - curve(2 - 2 * alpha) / 2
	end
	return if direction.Name == "In" then curve(alpha) else 1 - curve(1 - alpha)
end

local methods = classes.extend("TweenService").methods

function methods.GetValue(_: any, alpha: number, style: any, direction: any): number
	return ease(alpha, style, direction)
end

function methods.Create(self: any, target: any, info: any, goals: { [string]: any }): any
	return Tween.new(self, target, info, goals, function(alpha)
		return ease(alpha, info.EasingStyle, info.EasingDirection)
	end)
end

return nil
