// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Header } from '@taxelkit/standard-msgs';
import type { ServiceType } from '@taxelkit/ros-interfaces';

export const ChooseThing: ServiceType<ChooseThingRequest, ChooseThingResponse>;

export interface ChooseThingRequest {
    name: string;
}

export const ChooseThingRequest: {
    readonly typeName: "taxelkit_msgs/srv/ChooseThing_Request";
    readonly definition: string;
    readonly defaults: () => ChooseThingRequest;
};

export interface ChooseThingResponse {
    message: string;
    success: boolean;
}

export const ChooseThingResponse: {
    readonly typeName: "taxelkit_msgs/srv/ChooseThing_Response";
    readonly definition: string;
    readonly defaults: () => ChooseThingResponse;
};

export interface GraspState {
    grip_force: number;
    header: Header;
    max_force: number;
    reason: string;
    shear_force: number;
    state: string;
    target_force: number;
    unit: string;
}

export const GraspState: {
    readonly typeName: "taxelkit_msgs/msg/GraspState";
    readonly definition: string;
    readonly defaults: () => GraspState;
};

export const GripperCalib: ServiceType<GripperCalibRequest, GripperCalibResponse>;

export interface GripperCalibRequest {
    gripper_name: string;
    offset: number;
}

export const GripperCalibRequest: {
    readonly typeName: "taxelkit_msgs/srv/GripperCalib_Request";
    readonly definition: string;
    readonly defaults: () => GripperCalibRequest;
};

export interface GripperCalibResponse {
}

export const GripperCalibResponse: {
    readonly typeName: "taxelkit_msgs/srv/GripperCalib_Response";
    readonly definition: string;
    readonly defaults: () => GripperCalibResponse;
};

export interface SimGripperState {
    activity: string;
    crush_force_n: number;
    crushed: boolean;
    dropped: boolean;
    finger_m: number;
    friction: number;
    grip_force_n: number;
    header: Header;
    least_force_n: number;
    lift_m: number;
    mass_kg: number;
    pad_z_m: number;
    shape: string;
    slid_m: number;
    thing: string;
    thing_height_m: number;
    thing_width_m: number;
    thing_y_m: number;
    thing_z_m: number;
    things: string[];
}

export const SimGripperState: {
    readonly typeName: "taxelkit_msgs/msg/SimGripperState";
    readonly definition: string;
    readonly defaults: () => SimGripperState;
};

interface Touch_2 {
    header: Header;
    pads: TouchPad[];
    source: string;
}

const Touch_2: {
    readonly typeName: "taxelkit_msgs/msg/Touch";
    readonly definition: string;
    readonly defaults: () => Touch_2;
};
export { Touch_2 as Touch }

export interface TouchPad {
    active_taxels: number;
    center_column: number;
    center_row: number;
    center_x: number;
    center_y: number;
    in_contact: boolean;
    is_zeroing: boolean;
    name: string;
    normal_load: number;
    shear_x: number;
    shear_y: number;
    slipping: boolean;
    stuck_taxels: Uint16Array;
    unit: string;
}

export const TouchPad: {
    readonly typeName: "taxelkit_msgs/msg/TouchPad";
    readonly definition: string;
    readonly defaults: () => TouchPad;
};
