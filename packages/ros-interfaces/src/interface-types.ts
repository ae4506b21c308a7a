/** `builtin_interfaces/Time`, and `Duration`, which has the same fields. */
export interface Time {
  sec: number;
  nanosec: number;
}

/** Describes the message whose values have the TypeScript type `Message`. */
export interface MessageType<Message = unknown> {
  /** In three parts, as in `std_msgs/msg/Header`. */
  readonly typeName: string;
  /** The `.msg` text, followed by that of every message it uses. */
  readonly definition: string;
  /** A new message with every field at its default. */
  readonly defaults: () => Message;
}

export interface ServiceType<Request = unknown, Response = unknown> {
  /** In three parts, as in `std_srvs/srv/Trigger`. */
  readonly typeName: string;
  readonly request: MessageType<Request>;
  readonly response: MessageType<Response>;
}

export interface ActionType<Goal = unknown, Result = unknown, Feedback = unknown> {
  /** In three parts, as in `custom_ros_messages/action/HandAdaptiveForce`. */
  readonly typeName: string;
  readonly goal: MessageType<Goal>;
  readonly result: MessageType<Result>;
  readonly feedback: MessageType<Feedback>;
}

/** A message as one writes it: any field may be left at its default, and a plain list stands for a typed array. */
export type MessageInit<Message> = Message extends BigInt64Array | BigUint64Array
  ? Message | readonly bigint[]
  : Message extends ArrayBufferView
    ? Message | readonly number[]
    : Message extends readonly (infer Element)[]
      ? readonly MessageInit<Element>[]
      : Message extends object
        ? { readonly [Field in keyof Message]?: MessageInit<Message[Field]> }
        : Message;

export type InterfaceType = MessageType | ServiceType | ActionType;
