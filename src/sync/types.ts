/** The names in an interface of shares. Without one, any string. */
export type NameIn<Shares> = unknown extends Shares ? string : keyof Shares & string;

/** What is shared under a name. Without an interface, anything. */
export type SharedAs<Shares, Name> = unknown extends Shares ? unknown : Shares[Name & keyof Shares];

/** What a request takes, by an interface of requests. Without one, anything. */
export type ArgumentOf<Requests, Name> = unknown extends Requests
	? unknown
	: Requests[Name & keyof Requests] extends (...args: infer Args) => unknown
		? Args[0]
		: never;

/** What a request gives. */
export type ResultOf<Requests, Name> = unknown extends Requests
	? unknown
	: Requests[Name & keyof Requests] extends (...args: never) => infer Result
		? Awaited<Result>
		: never;

/** The arguments of a call that takes a `T`, which can be left out if it may be nil, and then `Rest`. */
export type Taking<T, Rest extends unknown[] = []> = undefined extends T
	? [value?: T, ...rest: Rest]
	: [value: T, ...rest: Rest];

/** The answer to a request. Test `ok` first. */
export type Reply<T> =
	| { readonly ok: true; readonly value: T }
	| { readonly ok: false; readonly problem: "refused"; readonly reason: string }
	| {
			readonly ok: false;
			readonly problem: "invalid" | "limited" | "unknown" | "failed" | "lost";
			readonly reason?: undefined;
	  };
