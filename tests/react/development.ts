/** React reads this as it loads, and has a strict mode only in development. */
(_G as { __DEV__?: boolean }).__DEV__ = true;

export {};
