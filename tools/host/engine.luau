--!strict
-- Loads every file that adds to a class.

require("./instances/attributes")
require("./instances/dependents")
require("./instances/geometry")

require("./objects/BaseScript")
require("./objects/Bindable")
require("./objects/DataStore")
require("./objects/Humanoid")
require("./objects/Instance")
require("./objects/PVInstance")
require("./objects/Player")
require("./objects/RemoteEvent")
require("./objects/RemoteFunction")
require("./objects/Sound")
require("./objects/TextBox")
require("./objects/Tool")

require("./services/CollectionService")
require("./services/ContentProvider")
require("./services/ContextActionService")
require("./services/DataModel")
require("./services/DataStoreService")
require("./services/Debris")
require("./services/GuiService")
require("./services/HttpService")
require("./services/MessagingService")
require("./services/Players")
require("./services/ReflectionService")
require("./services/RunService")
require("./services/StarterGui")
require("./services/Teams")
require("./services/TestService")
require("./services/TweenService")
require("./services/UserInputService")
require("./services/Workspace")

-- It wraps methods of the files above.
require("./instances/arguments")

return nil
