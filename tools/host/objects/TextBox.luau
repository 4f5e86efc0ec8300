--!strict
-- The keyboard's focus, which one TextBox of a machine has at a time.

local classes = require("../instances/classes")
local records = require("../instances/records")
local tree = require("../instances/tree")

type Record = records.Record

-- By the topmost ancestor that the box had when it was focused, which is its DataModel if it is in one.
local focused: { [Record]: Record } = {}

local function tellService(top: Record, event: string, box: Record)
	if top.machine then
		records.fire(records.of(top.object:GetService("UserInputService")), event, box.object)
	end
end

local function release(top: Record, isSubmitted: boolean)
	local box = focused[top]
	if box then
		focused[top] = nil
		box.object.CursorPosition, box.object.SelectionStart = -1, -1
		records.fire(box, "FocusLost", isSubmitted, nil)
		tellService(top, "TextBoxFocusReleased", box)
	end
end

local methods = classes.extend("TextBox").methods

function methods.IsFocused(self: any): boolean
	return focused[records.topOf(records.of(self))] == records.of(self)
end

function methods.CaptureFocus(self: any)
	local box = records.of(self)
	local top = records.topOf(box)
	if focused[top] ~= box then
		release(top, false)
		focused[top] = box
		if self.ClearTextOnFocus then
			self.Text = ""
		end
		self.CursorPosition = #self.Text + 1
		records.fire(box, "Focused")
		tellService(top, "TextBoxFocused", box)
	end
end

function methods.ReleaseFocus(self: any, isSubmitted: boolean?)
	if methods.IsFocused(self) then
		release(records.topOf(records.of(self)), isSubmitted == true)
	end
end

classes.extend("UserInputService").methods.GetFocusedTextBox = function(self: any): any
	local box = focused[records.topOf(records.of(self))]
	return box and box.object
end

table.insert(tree.afterMove, function(_: Record, _: Record?, oldTop: Record)
	if focused[oldTop] and records.topOf(focused[oldTop]) ~= oldTop then
		release(oldTop, false)
	end
end)

return nil
