/** The command cannot start as it was called. The message gives the cause and the remedy. */
export class WrongCall extends Error {}
