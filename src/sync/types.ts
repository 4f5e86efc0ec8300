/** The names in an interface of shares. Without one, any string. */
export type NameIn<Shares> = unknown extends Shares ? string : keyof Shares & string;

/** What is shared under a name. Without an interface, anything. */
export type SharedAs<Shares, Name> = unknown extends Shares ? unknown : Shares[Name & keyof Shares];
