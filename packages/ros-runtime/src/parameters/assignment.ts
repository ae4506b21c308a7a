/** One value that the user gave for a parameter. It stays text until the node's schema says what it is. */
export interface ParameterAssignment {
  /** The nodes that it is meant for, as a key of a parameter file would name them. */
  nodePattern: string;
  name: string;
  value: unknown;
  /** The file and line, for a value from a parameter file. */
  origin?: string;
}
