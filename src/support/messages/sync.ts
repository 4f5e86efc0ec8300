export const syncMessages = {
	unsendable: (call: string, name: string, paths: string[], count: number, what: string) =>
		`${call}("${name}"): ${paths.map((path) => `${path} is ${what}`).join(", and ")}` +
		(count > paths.size() ? `, as are ${count - paths.size()} more` : "") +
		", which cannot be sent. The rest is sent, and this will be once it is mended.",
	nilAudience: (name: string) =>
		`share("${name}"): the audience is nil, so everyone gets this share. If that is meant, pass true.`,
	unreliable: (call: string) =>
		`${call}: an UnreliableRemoteEvent drops and reorders packets, and any over 1,000 bytes, so clients will ` +
		"miss data. Use a RemoteEvent.",
	remoteInUse: () =>
		"syncServer: this remote already has a server. Use that one, destroy it first, or make another remote.",
	overlap: (name: string, player: unknown) =>
		`share("${name}"): two shares of this name overlap for ${player}. Give them separate audiences, or other names.`,
	badPacket: (reason: unknown) =>
		`syncClient: dropped a damaged packet (${reason}) and asked for a snapshot. Give Rill a remote of its own.`,
	badVersion: (theirs: number, ours: number) =>
		`syncClient: the server sends format version ${theirs}, and this client reads version ${ours}. ` +
		"Use the same release of Rill on both.",
	destroyed: (call: string) => `${call}: it was called after destroy. Make a new server or client.`,
};
