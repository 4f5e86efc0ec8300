--!strict
-- What a loading screen calls. There is nothing to download, and no screen of Roblox's to remove.

local classes = require("../instances/classes")
local lack = require("../lack")
local scheduler = require("../scheduler")

classes.extend("ContentProvider").methods.PreloadAsync = function(_: any, content: any, onLoaded: any)
	if type(content) ~= "table" then
		error("Unable to cast to Array", 2)
	elseif onLoaded then
		lack.throw("the callback of ContentProvider.PreloadAsync", "Replace the method with RillHost.define.")
	end
	scheduler.task.wait()
end

classes.extend("ReplicatedFirst").methods.RemoveDefaultLoadingScreen = function() end

return nil
