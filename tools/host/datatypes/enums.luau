--!strict
-- `Enum`. Lune makes a new object each time that an item is read, so its own would be no use as keys of a table.

local roblox = require("@lune/roblox") :: any

local standIn = require("./standIn")

-- A Font gives Lune's items of these, which must equal the ones that scripts have.
local OF_FONTS = { FontStyle = true, FontWeight = true }

local reals: { [any]: any } = {}
local byText: { [string]: any } = {}

local function named(text: string): { [string]: any }
	return {
		__tostring = function()
			return text
		end,
	}
end

local function createEnum(name: string): any
	local real = roblox.Enum[name]
	if OF_FONTS[name] then
		return real
	end
	local items, byName, byValue, members = {}, {}, {}, {} :: { [string]: any }
	local metamethods = named(name)
	function metamethods.__index(_: any, key: string): any
		return byName[key] or members[key] or error(`{key} is not a valid member of "Enum.{name}"`, 2)
	end
	local enum = standIn.new("Enum", {}, metamethods)

	local function isA(_: any, enumName: string): boolean
		return enumName == name
	end
	for index, realItem in real:GetEnumItems() do
		local text = tostring(realItem)
		local fields = { Name = realItem.Name, Value = realItem.Value, EnumType = enum, IsA = isA }
		local item = standIn.new("EnumItem", fields, named(text))
		items[index], byName[fields.Name], byValue[fields.Value] = item, item, item
		reals[item], byText[text] = realItem, item
	end
	table.sort(items, function(a, b)
		return a.Value < b.Value
	end)

	function members.GetEnumItems(): { any }
		return table.clone(items)
	end
	function members.FromName(_: any, itemName: string): any
		return byName[itemName]
	end
	function members.FromValue(_: any, value: number): any
		return byValue[value]
	end
	return enum
end

local known: { [string]: any } = {}
local enums = {}

enums.Enum = standIn.new("Enums", {}, {
	__index = function(_: any, name: string): any
		if not known[name] then
			local ok, enum = pcall(createEnum, name)
			known[name] = if ok then enum else error(`{name} is not a valid member of "Enum"`, 2)
		end
		return known[name]
	end,
})

function known.GetEnums(): { any }
	local all = {}
	for index, name in roblox.getReflectionDatabase():GetEnumNames() do
		all[index] = enums.Enum[name]
	end
	return all
end

-- What to hand Lune for any value.
function enums.toLune(value: any): any
	return reals[value] or value
end

-- The host's item for one of Lune's.
function enums.fromLune(item: any): any
	return byText[tostring(item)] or enums.Enum[string.sub(tostring(item.EnumType), 6)][item.Name]
end

return enums
