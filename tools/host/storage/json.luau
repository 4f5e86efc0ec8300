--!strict
-- JSON as Roblox writes and reads it. Lune's own reader changes the last digit of one number in ten.

local serde = require("@lune/serde")

local payload = require("../network/payload")
local standIn = require("../datatypes/standIn")

local DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

local function toBase64(bytes: string): string
	return (
		string.gsub(bytes, "..?.?", function(group)
			local bits, digits = string.unpack(">I3", group .. "\0\0"), ""
			for place = 0, #group do
				local digit = bit32.extract(bits, 18 - 6 * place, 6) + 1
				digits ..= string.sub(DIGITS, digit, digit)
			end
			return digits .. string.rep("=", 3 - #group)
		end)
	)
end

local function fromBase64(text: string): string
	return (
		string.gsub(text, "([^=][^=][^=]?[^=]?)=*", function(group)
			local bits = 0
			for place = 1, #group do
				bits += (string.find(DIGITS, string.sub(group, place, place), 1, true) :: number - 1) * 64 ^ (4 - place)
			end
			return string.sub(string.pack(">I3", bits), 1, #group - 1)
		end)
	)
end

local function write(value: any, onOther: ((kind: string) -> ())?): string
	local kind = standIn.typeof(value)
	if kind == "boolean" or kind == "number" then
		return if kind == "boolean" or value - value == 0 then tostring(value) else "null"
	elseif kind == "string" and utf8.len(value) then
		return serde.encode("json", value)
	elseif kind == "buffer" then
		return `\{"m":null,"t":"buffer","base64":"{toBase64(buffer.tostring(value))}"}`
	elseif kind ~= "table" then
		if onOther then
			onOther(kind)
		end
		return if kind == "string" then error("Can't convert to JSON", 0) else "null"
	end

	local parts, isArray = {}, value[1] ~= nil or next(value) == nil
	for key, entry in value do
		table.insert(parts, (if isArray then "" else write(key, onOther) .. ":") .. write(entry, onOther))
	end
	if not isArray then
		table.sort(parts)
	end
	return if isArray then `[{table.concat(parts, ",")}]` else `\{{table.concat(parts, ",")}}`
end

local json = {}

-- It loses what a remote loses: an array's other keys, and the type of a number key. What JSON has no way to say is
-- null, and `onOther` is told of each such value but for numbers.
function json.encode(value: any, onOther: ((kind: string) -> ())?): string
	return write(payload.damage(value), onOther)
end

local WORDS: { [string]: any } = { ["true"] = true, ["false"] = false }

-- Reads the value that starts at `at`, in text that is known to be JSON. Also gives where the next one may start.
local function read(text: string, from: number): (any, number)
	local at = string.find(text, "[^%s,:]", from) :: number
	local first = string.sub(text, at, at)
	if first == '"' then
		local last = string.find(text, '["\\]', at + 1) :: number
		while string.sub(text, last, last) == "\\" do
			last = string.find(text, '["\\]', last + 2) :: number
		end
		return serde.decode("json", string.sub(text, at, last)), last + 1
	elseif first ~= "[" and first ~= "{" then
		local word = string.match(text, "^[%w.+-]+", at) :: string
		return tonumber(word) or WORDS[word], at + #word
	end

	local result, key: any = {}, 0
	at += 1
	while not string.find(text, "^%s*[]}]", at) do
		if first == "[" then
			key += 1
		else
			key, at = read(text, at)
		end
		result[key], at = read(text, at)
	end
	local isBuffer = result.t == "buffer" and type(result.base64) == "string"
	return if isBuffer then buffer.fromstring(fromBase64(result.base64)) else result,
		string.find(text, "[]}]", at) :: number + 1
end

function json.decode(text: string): any
	if not pcall(serde.decode, "json", text) then
		error("Can't parse JSON", 0)
	end
	return (read(text, 1))
end

return json
