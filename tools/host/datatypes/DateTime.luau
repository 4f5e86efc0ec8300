--!strict
-- DateTime, on the host's clock. Local time is UTC, as on Roblox's servers.

local scheduler = require("../scheduler")
local standIn = require("./standIn")

local METAMETHODS = {
	__eq = function(a: any, b: any): boolean
		return a.UnixTimestampMillis == b.UnixTimestampMillis
	end,
	__tostring = function(self: any): string
		return tostring(self.UnixTimestampMillis)
	end,
}

local function toParts(self: any): { [string]: number }
	local date = os.date("!*t", self.UnixTimestamp)
	return {
		Year = date.year,
		Month = date.month,
		Day = date.day,
		Hour = date.hour,
		Minute = date.min,
		Second = date.sec,
		Millisecond = self.UnixTimestampMillis % 1000,
	}
end

local function toIsoDate(self: any): string
	return os.date("!%Y-%m-%dT%H:%M:%SZ", self.UnixTimestamp)
end

local DateTime = {}

function DateTime.fromUnixTimestampMillis(millis: number): any
	return standIn.new("DateTime", {
		UnixTimestamp = millis // 1000,
		UnixTimestampMillis = math.floor(millis),
		ToUniversalTime = toParts,
		ToLocalTime = toParts,
		ToIsoDate = toIsoDate,
	}, METAMETHODS)
end

function DateTime.fromUnixTimestamp(seconds: number): any
	return DateTime.fromUnixTimestampMillis(seconds * 1000)
end

function DateTime.now(): any
	return DateTime.fromUnixTimestamp(scheduler.now())
end

function DateTime.fromUniversalTime(...: number?): any
	local year, month, day, hour, minute, second, millisecond = ...
	local date =
		{ year = year or 1970, month = month or 1, day = day or 1, hour = hour or 0, min = minute, sec = second }
	return DateTime.fromUnixTimestampMillis(os.time(date :: any) * 1000 + (millisecond or 0))
end

DateTime.fromLocalTime = DateTime.fromUniversalTime

function DateTime.fromIsoDate(text: string): any
	local parts: { any } = { string.match(text, "^(%d%d%d%d)-(%d%d)-(%d%d)T(%d%d):(%d%d):([%d.]+)(.*)$") }
	local zone = table.remove(parts) or ""
	local hours, minutes = string.match(zone, "^([+-]%d%d):?(%d%d)$")
	if zone ~= "Z" and not hours then
		return nil
	end
	local ahead = if hours then hours :: any * 3600 + (string.sub(zone, 1, 1) .. minutes :: any) :: any * 60 else 0
	local seconds = table.remove(parts) - ahead
	local minute = DateTime.fromUniversalTime(table.unpack(parts))
	return DateTime.fromUnixTimestampMillis(minute.UnixTimestampMillis + math.round(seconds * 1000))
end

return table.freeze(DateTime)
