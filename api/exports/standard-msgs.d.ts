// Written by `npm run api`. Do not edit it: everything here is promised to users.

import type { ActionType } from '@taxelkit/ros-interfaces';
import type { ServiceType } from '@taxelkit/ros-interfaces';
import type { Time } from '@taxelkit/ros-interfaces';

export interface Accel {
    angular: Vector3;
    linear: Vector3;
}

export const Accel: {
    readonly typeName: "geometry_msgs/msg/Accel";
    readonly definition: string;
    readonly defaults: () => Accel;
};

export interface AccelStamped {
    accel: Accel;
    header: Header;
}

export const AccelStamped: {
    readonly typeName: "geometry_msgs/msg/AccelStamped";
    readonly definition: string;
    readonly defaults: () => AccelStamped;
};

export interface AccelWithCovariance {
    accel: Accel;
    covariance: Float64Array;
}

export const AccelWithCovariance: {
    readonly typeName: "geometry_msgs/msg/AccelWithCovariance";
    readonly definition: string;
    readonly defaults: () => AccelWithCovariance;
};

export interface AccelWithCovarianceStamped {
    accel: AccelWithCovariance;
    header: Header;
}

export const AccelWithCovarianceStamped: {
    readonly typeName: "geometry_msgs/msg/AccelWithCovarianceStamped";
    readonly definition: string;
    readonly defaults: () => AccelWithCovarianceStamped;
};

export interface BatteryState {
    capacity: number;
    cell_temperature: Float32Array;
    cell_voltage: Float32Array;
    charge: number;
    current: number;
    design_capacity: number;
    header: Header;
    location: string;
    percentage: number;
    power_supply_health: number;
    power_supply_status: number;
    power_supply_technology: number;
    present: boolean;
    serial_number: string;
    temperature: number;
    voltage: number;
}

export const BatteryState: {
    readonly typeName: "sensor_msgs/msg/BatteryState";
    readonly definition: string;
    readonly defaults: () => BatteryState;
    readonly POWER_SUPPLY_STATUS_UNKNOWN: 0;
    readonly POWER_SUPPLY_STATUS_CHARGING: 1;
    readonly POWER_SUPPLY_STATUS_DISCHARGING: 2;
    readonly POWER_SUPPLY_STATUS_NOT_CHARGING: 3;
    readonly POWER_SUPPLY_STATUS_FULL: 4;
    readonly POWER_SUPPLY_HEALTH_UNKNOWN: 0;
    readonly POWER_SUPPLY_HEALTH_GOOD: 1;
    readonly POWER_SUPPLY_HEALTH_OVERHEAT: 2;
    readonly POWER_SUPPLY_HEALTH_DEAD: 3;
    readonly POWER_SUPPLY_HEALTH_OVERVOLTAGE: 4;
    readonly POWER_SUPPLY_HEALTH_UNSPEC_FAILURE: 5;
    readonly POWER_SUPPLY_HEALTH_COLD: 6;
    readonly POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE: 7;
    readonly POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE: 8;
    readonly POWER_SUPPLY_TECHNOLOGY_UNKNOWN: 0;
    readonly POWER_SUPPLY_TECHNOLOGY_NIMH: 1;
    readonly POWER_SUPPLY_TECHNOLOGY_LION: 2;
    readonly POWER_SUPPLY_TECHNOLOGY_LIPO: 3;
    readonly POWER_SUPPLY_TECHNOLOGY_LIFE: 4;
    readonly POWER_SUPPLY_TECHNOLOGY_NICD: 5;
    readonly POWER_SUPPLY_TECHNOLOGY_LIMN: 6;
};

export interface Bool {
    data: boolean;
}

export const Bool: {
    readonly typeName: "std_msgs/msg/Bool";
    readonly definition: string;
    readonly defaults: () => Bool;
};

export interface Byte {
    data: number;
}

export const Byte: {
    readonly typeName: "std_msgs/msg/Byte";
    readonly definition: string;
    readonly defaults: () => Byte;
};

export interface ByteMultiArray {
    data: Uint8Array;
    layout: MultiArrayLayout;
}

export const ByteMultiArray: {
    readonly typeName: "std_msgs/msg/ByteMultiArray";
    readonly definition: string;
    readonly defaults: () => ByteMultiArray;
};

export interface CameraInfo {
    binning_x: number;
    binning_y: number;
    d: Float64Array;
    distortion_model: string;
    header: Header;
    height: number;
    k: Float64Array;
    p: Float64Array;
    r: Float64Array;
    roi: RegionOfInterest;
    width: number;
}

export const CameraInfo: {
    readonly typeName: "sensor_msgs/msg/CameraInfo";
    readonly definition: string;
    readonly defaults: () => CameraInfo;
};

export interface ChannelFloat32 {
    name: string;
    values: Float32Array;
}

export const ChannelFloat32: {
    readonly typeName: "sensor_msgs/msg/ChannelFloat32";
    readonly definition: string;
    readonly defaults: () => ChannelFloat32;
};

export interface Char {
    data: number;
}

export const Char: {
    readonly typeName: "std_msgs/msg/Char";
    readonly definition: string;
    readonly defaults: () => Char;
};

export interface Clock {
    clock: Time;
}

export const Clock: {
    readonly typeName: "rosgraph_msgs/msg/Clock";
    readonly definition: string;
    readonly defaults: () => Clock;
};

export interface ColorRGBA {
    a: number;
    b: number;
    g: number;
    r: number;
}

export const ColorRGBA: {
    readonly typeName: "std_msgs/msg/ColorRGBA";
    readonly definition: string;
    readonly defaults: () => ColorRGBA;
};

export interface CompressedImage {
    data: Uint8Array;
    format: string;
    header: Header;
}

export const CompressedImage: {
    readonly typeName: "sensor_msgs/msg/CompressedImage";
    readonly definition: string;
    readonly defaults: () => CompressedImage;
};

export const DescribeParameters: ServiceType<DescribeParametersRequest, DescribeParametersResponse>;

export interface DescribeParametersRequest {
    names: string[];
}

export const DescribeParametersRequest: {
    readonly typeName: "rcl_interfaces/srv/DescribeParameters_Request";
    readonly definition: string;
    readonly defaults: () => DescribeParametersRequest;
};

export interface DescribeParametersResponse {
    descriptors: ParameterDescriptor[];
}

export const DescribeParametersResponse: {
    readonly typeName: "rcl_interfaces/srv/DescribeParameters_Response";
    readonly definition: string;
    readonly defaults: () => DescribeParametersResponse;
};

export interface DiagnosticArray {
    header: Header;
    status: DiagnosticStatus[];
}

export const DiagnosticArray: {
    readonly typeName: "diagnostic_msgs/msg/DiagnosticArray";
    readonly definition: string;
    readonly defaults: () => DiagnosticArray;
};

export interface DiagnosticStatus {
    hardware_id: string;
    level: number;
    message: string;
    name: string;
    values: KeyValue[];
}

export const DiagnosticStatus: {
    readonly typeName: "diagnostic_msgs/msg/DiagnosticStatus";
    readonly definition: string;
    readonly defaults: () => DiagnosticStatus;
    readonly OK: 0;
    readonly WARN: 1;
    readonly ERROR: 2;
    readonly STALE: 3;
};

export interface Empty {
}

export const Empty: {
    readonly typeName: "std_msgs/msg/Empty";
    readonly definition: string;
    readonly defaults: () => Empty;
};

export interface Float32 {
    data: number;
}

export const Float32: {
    readonly typeName: "std_msgs/msg/Float32";
    readonly definition: string;
    readonly defaults: () => Float32;
};

export interface Float32MultiArray {
    data: Float32Array;
    layout: MultiArrayLayout;
}

export const Float32MultiArray: {
    readonly typeName: "std_msgs/msg/Float32MultiArray";
    readonly definition: string;
    readonly defaults: () => Float32MultiArray;
};

export interface Float64 {
    data: number;
}

export const Float64: {
    readonly typeName: "std_msgs/msg/Float64";
    readonly definition: string;
    readonly defaults: () => Float64;
};

export interface Float64MultiArray {
    data: Float64Array;
    layout: MultiArrayLayout;
}

export const Float64MultiArray: {
    readonly typeName: "std_msgs/msg/Float64MultiArray";
    readonly definition: string;
    readonly defaults: () => Float64MultiArray;
};

export interface FloatingPointRange {
    from_value: number;
    step: number;
    to_value: number;
}

export const FloatingPointRange: {
    readonly typeName: "rcl_interfaces/msg/FloatingPointRange";
    readonly definition: string;
    readonly defaults: () => FloatingPointRange;
};

export interface FluidPressure {
    fluid_pressure: number;
    header: Header;
    variance: number;
}

export const FluidPressure: {
    readonly typeName: "sensor_msgs/msg/FluidPressure";
    readonly definition: string;
    readonly defaults: () => FluidPressure;
};

export const GetParameters: ServiceType<GetParametersRequest, GetParametersResponse>;

export interface GetParametersRequest {
    names: string[];
}

export const GetParametersRequest: {
    readonly typeName: "rcl_interfaces/srv/GetParameters_Request";
    readonly definition: string;
    readonly defaults: () => GetParametersRequest;
};

export interface GetParametersResponse {
    values: ParameterValue[];
}

export const GetParametersResponse: {
    readonly typeName: "rcl_interfaces/srv/GetParameters_Response";
    readonly definition: string;
    readonly defaults: () => GetParametersResponse;
};

export const GetParameterTypes: ServiceType<GetParameterTypesRequest, GetParameterTypesResponse>;

export interface GetParameterTypesRequest {
    names: string[];
}

export const GetParameterTypesRequest: {
    readonly typeName: "rcl_interfaces/srv/GetParameterTypes_Request";
    readonly definition: string;
    readonly defaults: () => GetParameterTypesRequest;
};

export interface GetParameterTypesResponse {
    types: Uint8Array;
}

export const GetParameterTypesResponse: {
    readonly typeName: "rcl_interfaces/srv/GetParameterTypes_Response";
    readonly definition: string;
    readonly defaults: () => GetParameterTypesResponse;
};

export interface GridCells {
    cell_height: number;
    cell_width: number;
    cells: Point[];
    header: Header;
}

export const GridCells: {
    readonly typeName: "nav_msgs/msg/GridCells";
    readonly definition: string;
    readonly defaults: () => GridCells;
};

export interface GripperCommand {
    max_effort: number;
    position: number;
}

export const GripperCommand: {
    readonly typeName: "control_msgs/msg/GripperCommand";
    readonly definition: string;
    readonly defaults: () => GripperCommand;
};

export const GripperCommandAction: ActionType<GripperCommandActionGoal, GripperCommandActionResult, GripperCommandActionFeedback>;

export interface GripperCommandActionFeedback {
    effort: number;
    position: number;
    reached_goal: boolean;
    stalled: boolean;
}

export const GripperCommandActionFeedback: {
    readonly typeName: "control_msgs/action/GripperCommand_Feedback";
    readonly definition: string;
    readonly defaults: () => GripperCommandActionFeedback;
};

export interface GripperCommandActionGoal {
    command: GripperCommand;
}

export const GripperCommandActionGoal: {
    readonly typeName: "control_msgs/action/GripperCommand_Goal";
    readonly definition: string;
    readonly defaults: () => GripperCommandActionGoal;
};

export interface GripperCommandActionResult {
    effort: number;
    position: number;
    reached_goal: boolean;
    stalled: boolean;
}

export const GripperCommandActionResult: {
    readonly typeName: "control_msgs/action/GripperCommand_Result";
    readonly definition: string;
    readonly defaults: () => GripperCommandActionResult;
};

export interface Header {
    frame_id: string;
    stamp: Time;
}

export const Header: {
    readonly typeName: "std_msgs/msg/Header";
    readonly definition: string;
    readonly defaults: () => Header;
};

export interface Illuminance {
    header: Header;
    illuminance: number;
    variance: number;
}

export const Illuminance: {
    readonly typeName: "sensor_msgs/msg/Illuminance";
    readonly definition: string;
    readonly defaults: () => Illuminance;
};

interface Image_2 {
    data: Uint8Array;
    encoding: string;
    header: Header;
    height: number;
    is_bigendian: number;
    step: number;
    width: number;
}

const Image_2: {
    readonly typeName: "sensor_msgs/msg/Image";
    readonly definition: string;
    readonly defaults: () => Image_2;
};
export { Image_2 as Image }

export interface Imu {
    angular_velocity: Vector3;
    angular_velocity_covariance: Float64Array;
    header: Header;
    linear_acceleration: Vector3;
    linear_acceleration_covariance: Float64Array;
    orientation: Quaternion;
    orientation_covariance: Float64Array;
}

export const Imu: {
    readonly typeName: "sensor_msgs/msg/Imu";
    readonly definition: string;
    readonly defaults: () => Imu;
};

export interface Inertia {
    com: Vector3;
    ixx: number;
    ixy: number;
    ixz: number;
    iyy: number;
    iyz: number;
    izz: number;
    m: number;
}

export const Inertia: {
    readonly typeName: "geometry_msgs/msg/Inertia";
    readonly definition: string;
    readonly defaults: () => Inertia;
};

export interface InertiaStamped {
    header: Header;
    inertia: Inertia;
}

export const InertiaStamped: {
    readonly typeName: "geometry_msgs/msg/InertiaStamped";
    readonly definition: string;
    readonly defaults: () => InertiaStamped;
};

export interface Int16 {
    data: number;
}

export const Int16: {
    readonly typeName: "std_msgs/msg/Int16";
    readonly definition: string;
    readonly defaults: () => Int16;
};

export interface Int16MultiArray {
    data: Int16Array;
    layout: MultiArrayLayout;
}

export const Int16MultiArray: {
    readonly typeName: "std_msgs/msg/Int16MultiArray";
    readonly definition: string;
    readonly defaults: () => Int16MultiArray;
};

export interface Int32 {
    data: number;
}

export const Int32: {
    readonly typeName: "std_msgs/msg/Int32";
    readonly definition: string;
    readonly defaults: () => Int32;
};

export interface Int32MultiArray {
    data: Int32Array;
    layout: MultiArrayLayout;
}

export const Int32MultiArray: {
    readonly typeName: "std_msgs/msg/Int32MultiArray";
    readonly definition: string;
    readonly defaults: () => Int32MultiArray;
};

export interface Int64 {
    data: bigint;
}

export const Int64: {
    readonly typeName: "std_msgs/msg/Int64";
    readonly definition: string;
    readonly defaults: () => Int64;
};

export interface Int64MultiArray {
    data: BigInt64Array;
    layout: MultiArrayLayout;
}

export const Int64MultiArray: {
    readonly typeName: "std_msgs/msg/Int64MultiArray";
    readonly definition: string;
    readonly defaults: () => Int64MultiArray;
};

export interface Int8 {
    data: number;
}

export const Int8: {
    readonly typeName: "std_msgs/msg/Int8";
    readonly definition: string;
    readonly defaults: () => Int8;
};

export interface Int8MultiArray {
    data: Int8Array;
    layout: MultiArrayLayout;
}

export const Int8MultiArray: {
    readonly typeName: "std_msgs/msg/Int8MultiArray";
    readonly definition: string;
    readonly defaults: () => Int8MultiArray;
};

export interface IntegerRange {
    from_value: bigint;
    step: bigint;
    to_value: bigint;
}

export const IntegerRange: {
    readonly typeName: "rcl_interfaces/msg/IntegerRange";
    readonly definition: string;
    readonly defaults: () => IntegerRange;
};

export interface JointState {
    effort: Float64Array;
    header: Header;
    name: string[];
    position: Float64Array;
    velocity: Float64Array;
}

export const JointState: {
    readonly typeName: "sensor_msgs/msg/JointState";
    readonly definition: string;
    readonly defaults: () => JointState;
};

export interface JointTrajectory {
    header: Header;
    joint_names: string[];
    points: JointTrajectoryPoint[];
}

export const JointTrajectory: {
    readonly typeName: "trajectory_msgs/msg/JointTrajectory";
    readonly definition: string;
    readonly defaults: () => JointTrajectory;
};

export interface JointTrajectoryPoint {
    accelerations: Float64Array;
    effort: Float64Array;
    positions: Float64Array;
    time_from_start: Time;
    velocities: Float64Array;
}

export const JointTrajectoryPoint: {
    readonly typeName: "trajectory_msgs/msg/JointTrajectoryPoint";
    readonly definition: string;
    readonly defaults: () => JointTrajectoryPoint;
};

export interface Joy {
    axes: Float32Array;
    buttons: Int32Array;
    header: Header;
}

export const Joy: {
    readonly typeName: "sensor_msgs/msg/Joy";
    readonly definition: string;
    readonly defaults: () => Joy;
};

export interface JoyFeedback {
    id: number;
    intensity: number;
    type: number;
}

export const JoyFeedback: {
    readonly typeName: "sensor_msgs/msg/JoyFeedback";
    readonly definition: string;
    readonly defaults: () => JoyFeedback;
    readonly TYPE_LED: 0;
    readonly TYPE_RUMBLE: 1;
    readonly TYPE_BUZZER: 2;
};

export interface JoyFeedbackArray {
    array: JoyFeedback[];
}

export const JoyFeedbackArray: {
    readonly typeName: "sensor_msgs/msg/JoyFeedbackArray";
    readonly definition: string;
    readonly defaults: () => JoyFeedbackArray;
};

export interface KeyValue {
    key: string;
    value: string;
}

export const KeyValue: {
    readonly typeName: "diagnostic_msgs/msg/KeyValue";
    readonly definition: string;
    readonly defaults: () => KeyValue;
};

export interface LaserEcho {
    echoes: Float32Array;
}

export const LaserEcho: {
    readonly typeName: "sensor_msgs/msg/LaserEcho";
    readonly definition: string;
    readonly defaults: () => LaserEcho;
};

export interface LaserScan {
    angle_increment: number;
    angle_max: number;
    angle_min: number;
    header: Header;
    intensities: Float32Array;
    range_max: number;
    range_min: number;
    ranges: Float32Array;
    scan_time: number;
    time_increment: number;
}

export const LaserScan: {
    readonly typeName: "sensor_msgs/msg/LaserScan";
    readonly definition: string;
    readonly defaults: () => LaserScan;
};

export const ListParameters: ServiceType<ListParametersRequest, ListParametersResponse>;

export interface ListParametersRequest {
    depth: bigint;
    prefixes: string[];
}

export const ListParametersRequest: {
    readonly typeName: "rcl_interfaces/srv/ListParameters_Request";
    readonly definition: string;
    readonly defaults: () => ListParametersRequest;
    readonly DEPTH_RECURSIVE: 0n;
};

export interface ListParametersResponse {
    result: ListParametersResult;
}

export const ListParametersResponse: {
    readonly typeName: "rcl_interfaces/srv/ListParameters_Response";
    readonly definition: string;
    readonly defaults: () => ListParametersResponse;
};

export interface ListParametersResult {
    names: string[];
    prefixes: string[];
}

export const ListParametersResult: {
    readonly typeName: "rcl_interfaces/msg/ListParametersResult";
    readonly definition: string;
    readonly defaults: () => ListParametersResult;
};

export interface Log {
    file: string;
    function: string;
    level: number;
    line: number;
    msg: string;
    name: string;
    stamp: Time;
}

export const Log: {
    readonly typeName: "rcl_interfaces/msg/Log";
    readonly definition: string;
    readonly defaults: () => Log;
    readonly DEBUG: 10;
    readonly INFO: 20;
    readonly WARN: 30;
    readonly ERROR: 40;
    readonly FATAL: 50;
};

export interface MagneticField {
    header: Header;
    magnetic_field: Vector3;
    magnetic_field_covariance: Float64Array;
}

export const MagneticField: {
    readonly typeName: "sensor_msgs/msg/MagneticField";
    readonly definition: string;
    readonly defaults: () => MagneticField;
};

export interface MapMetaData {
    height: number;
    map_load_time: Time;
    origin: Pose;
    resolution: number;
    width: number;
}

export const MapMetaData: {
    readonly typeName: "nav_msgs/msg/MapMetaData";
    readonly definition: string;
    readonly defaults: () => MapMetaData;
};

export interface Marker {
    action: number;
    color: ColorRGBA;
    colors: ColorRGBA[];
    frame_locked: boolean;
    header: Header;
    id: number;
    lifetime: Time;
    mesh_file: MeshFile;
    mesh_resource: string;
    mesh_use_embedded_materials: boolean;
    ns: string;
    points: Point[];
    pose: Pose;
    scale: Vector3;
    text: string;
    texture: CompressedImage;
    texture_resource: string;
    type: number;
    uv_coordinates: UVCoordinate[];
}

export const Marker: {
    readonly typeName: "visualization_msgs/msg/Marker";
    readonly definition: string;
    readonly defaults: () => Marker;
    readonly ARROW: 0;
    readonly CUBE: 1;
    readonly SPHERE: 2;
    readonly CYLINDER: 3;
    readonly LINE_STRIP: 4;
    readonly LINE_LIST: 5;
    readonly CUBE_LIST: 6;
    readonly SPHERE_LIST: 7;
    readonly POINTS: 8;
    readonly TEXT_VIEW_FACING: 9;
    readonly MESH_RESOURCE: 10;
    readonly TRIANGLE_LIST: 11;
    readonly ADD: 0;
    readonly MODIFY: 0;
    readonly DELETE: 2;
    readonly DELETEALL: 3;
};

export interface MarkerArray {
    markers: Marker[];
}

export const MarkerArray: {
    readonly typeName: "visualization_msgs/msg/MarkerArray";
    readonly definition: string;
    readonly defaults: () => MarkerArray;
};

export interface MeshFile {
    data: Uint8Array;
    filename: string;
}

export const MeshFile: {
    readonly typeName: "visualization_msgs/msg/MeshFile";
    readonly definition: string;
    readonly defaults: () => MeshFile;
};

export interface MultiArrayDimension {
    label: string;
    size: number;
    stride: number;
}

export const MultiArrayDimension: {
    readonly typeName: "std_msgs/msg/MultiArrayDimension";
    readonly definition: string;
    readonly defaults: () => MultiArrayDimension;
};

export interface MultiArrayLayout {
    data_offset: number;
    dim: MultiArrayDimension[];
}

export const MultiArrayLayout: {
    readonly typeName: "std_msgs/msg/MultiArrayLayout";
    readonly definition: string;
    readonly defaults: () => MultiArrayLayout;
};

export interface MultiDOFJointState {
    header: Header;
    joint_names: string[];
    transforms: Transform[];
    twist: Twist[];
    wrench: Wrench[];
}

export const MultiDOFJointState: {
    readonly typeName: "sensor_msgs/msg/MultiDOFJointState";
    readonly definition: string;
    readonly defaults: () => MultiDOFJointState;
};

export interface MultiDOFJointTrajectory {
    header: Header;
    joint_names: string[];
    points: MultiDOFJointTrajectoryPoint[];
}

export const MultiDOFJointTrajectory: {
    readonly typeName: "trajectory_msgs/msg/MultiDOFJointTrajectory";
    readonly definition: string;
    readonly defaults: () => MultiDOFJointTrajectory;
};

export interface MultiDOFJointTrajectoryPoint {
    accelerations: Twist[];
    time_from_start: Time;
    transforms: Transform[];
    velocities: Twist[];
}

export const MultiDOFJointTrajectoryPoint: {
    readonly typeName: "trajectory_msgs/msg/MultiDOFJointTrajectoryPoint";
    readonly definition: string;
    readonly defaults: () => MultiDOFJointTrajectoryPoint;
};

export interface MultiEchoLaserScan {
    angle_increment: number;
    angle_max: number;
    angle_min: number;
    header: Header;
    intensities: LaserEcho[];
    range_max: number;
    range_min: number;
    ranges: LaserEcho[];
    scan_time: number;
    time_increment: number;
}

export const MultiEchoLaserScan: {
    readonly typeName: "sensor_msgs/msg/MultiEchoLaserScan";
    readonly definition: string;
    readonly defaults: () => MultiEchoLaserScan;
};

export interface NavSatFix {
    altitude: number;
    header: Header;
    latitude: number;
    longitude: number;
    position_covariance: Float64Array;
    position_covariance_type: number;
    status: NavSatStatus;
}

export const NavSatFix: {
    readonly typeName: "sensor_msgs/msg/NavSatFix";
    readonly definition: string;
    readonly defaults: () => NavSatFix;
    readonly COVARIANCE_TYPE_UNKNOWN: 0;
    readonly COVARIANCE_TYPE_APPROXIMATED: 1;
    readonly COVARIANCE_TYPE_DIAGONAL_KNOWN: 2;
    readonly COVARIANCE_TYPE_KNOWN: 3;
};

export interface NavSatStatus {
    service: number;
    status: number;
}

export const NavSatStatus: {
    readonly typeName: "sensor_msgs/msg/NavSatStatus";
    readonly definition: string;
    readonly defaults: () => NavSatStatus;
    readonly STATUS_NO_FIX: -1;
    readonly STATUS_FIX: 0;
    readonly STATUS_SBAS_FIX: 1;
    readonly STATUS_GBAS_FIX: 2;
    readonly SERVICE_GPS: 1;
    readonly SERVICE_GLONASS: 2;
    readonly SERVICE_COMPASS: 4;
    readonly SERVICE_GALILEO: 8;
};

export interface OccupancyGrid {
    data: Int8Array;
    header: Header;
    info: MapMetaData;
}

export const OccupancyGrid: {
    readonly typeName: "nav_msgs/msg/OccupancyGrid";
    readonly definition: string;
    readonly defaults: () => OccupancyGrid;
};

export interface Odometry {
    child_frame_id: string;
    header: Header;
    pose: PoseWithCovariance;
    twist: TwistWithCovariance;
}

export const Odometry: {
    readonly typeName: "nav_msgs/msg/Odometry";
    readonly definition: string;
    readonly defaults: () => Odometry;
};

export interface Parameter {
    name: string;
    value: ParameterValue;
}

export const Parameter: {
    readonly typeName: "rcl_interfaces/msg/Parameter";
    readonly definition: string;
    readonly defaults: () => Parameter;
};

export interface ParameterDescriptor {
    additional_constraints: string;
    description: string;
    dynamic_typing: boolean;
    floating_point_range: FloatingPointRange[];
    integer_range: IntegerRange[];
    name: string;
    read_only: boolean;
    type: number;
}

export const ParameterDescriptor: {
    readonly typeName: "rcl_interfaces/msg/ParameterDescriptor";
    readonly definition: string;
    readonly defaults: () => ParameterDescriptor;
};

export interface ParameterEvent {
    changed_parameters: Parameter[];
    deleted_parameters: Parameter[];
    new_parameters: Parameter[];
    node: string;
    stamp: Time;
}

export const ParameterEvent: {
    readonly typeName: "rcl_interfaces/msg/ParameterEvent";
    readonly definition: string;
    readonly defaults: () => ParameterEvent;
};

export interface ParameterValue {
    bool_array_value: boolean[];
    bool_value: boolean;
    byte_array_value: Uint8Array;
    double_array_value: Float64Array;
    double_value: number;
    integer_array_value: BigInt64Array;
    integer_value: bigint;
    string_array_value: string[];
    string_value: string;
    type: number;
}

export const ParameterValue: {
    readonly typeName: "rcl_interfaces/msg/ParameterValue";
    readonly definition: string;
    readonly defaults: () => ParameterValue;
};

export interface Path {
    header: Header;
    poses: PoseStamped[];
}

export const Path: {
    readonly typeName: "nav_msgs/msg/Path";
    readonly definition: string;
    readonly defaults: () => Path;
};

export interface Point {
    x: number;
    y: number;
    z: number;
}

export const Point: {
    readonly typeName: "geometry_msgs/msg/Point";
    readonly definition: string;
    readonly defaults: () => Point;
};

export interface Point32 {
    x: number;
    y: number;
    z: number;
}

export const Point32: {
    readonly typeName: "geometry_msgs/msg/Point32";
    readonly definition: string;
    readonly defaults: () => Point32;
};

export interface PointCloud {
    channels: ChannelFloat32[];
    header: Header;
    points: Point32[];
}

export const PointCloud: {
    readonly typeName: "sensor_msgs/msg/PointCloud";
    readonly definition: string;
    readonly defaults: () => PointCloud;
};

export interface PointCloud2 {
    data: Uint8Array;
    fields: PointField[];
    header: Header;
    height: number;
    is_bigendian: boolean;
    is_dense: boolean;
    point_step: number;
    row_step: number;
    width: number;
}

export const PointCloud2: {
    readonly typeName: "sensor_msgs/msg/PointCloud2";
    readonly definition: string;
    readonly defaults: () => PointCloud2;
};

export interface PointField {
    count: number;
    datatype: number;
    name: string;
    offset: number;
}

export const PointField: {
    readonly typeName: "sensor_msgs/msg/PointField";
    readonly definition: string;
    readonly defaults: () => PointField;
    readonly INT8: 1;
    readonly UINT8: 2;
    readonly INT16: 3;
    readonly UINT16: 4;
    readonly INT32: 5;
    readonly UINT32: 6;
    readonly FLOAT32: 7;
    readonly FLOAT64: 8;
};

export interface PointStamped {
    header: Header;
    point: Point;
}

export const PointStamped: {
    readonly typeName: "geometry_msgs/msg/PointStamped";
    readonly definition: string;
    readonly defaults: () => PointStamped;
};

export interface Polygon {
    points: Point32[];
}

export const Polygon: {
    readonly typeName: "geometry_msgs/msg/Polygon";
    readonly definition: string;
    readonly defaults: () => Polygon;
};

export interface PolygonStamped {
    header: Header;
    polygon: Polygon;
}

export const PolygonStamped: {
    readonly typeName: "geometry_msgs/msg/PolygonStamped";
    readonly definition: string;
    readonly defaults: () => PolygonStamped;
};

export interface Pose {
    orientation: Quaternion;
    position: Point;
}

export const Pose: {
    readonly typeName: "geometry_msgs/msg/Pose";
    readonly definition: string;
    readonly defaults: () => Pose;
};

export interface Pose2D {
    theta: number;
    x: number;
    y: number;
}

export const Pose2D: {
    readonly typeName: "geometry_msgs/msg/Pose2D";
    readonly definition: string;
    readonly defaults: () => Pose2D;
};

export interface PoseArray {
    header: Header;
    poses: Pose[];
}

export const PoseArray: {
    readonly typeName: "geometry_msgs/msg/PoseArray";
    readonly definition: string;
    readonly defaults: () => PoseArray;
};

export interface PoseStamped {
    header: Header;
    pose: Pose;
}

export const PoseStamped: {
    readonly typeName: "geometry_msgs/msg/PoseStamped";
    readonly definition: string;
    readonly defaults: () => PoseStamped;
};

export interface PoseWithCovariance {
    covariance: Float64Array;
    pose: Pose;
}

export const PoseWithCovariance: {
    readonly typeName: "geometry_msgs/msg/PoseWithCovariance";
    readonly definition: string;
    readonly defaults: () => PoseWithCovariance;
};

export interface PoseWithCovarianceStamped {
    header: Header;
    pose: PoseWithCovariance;
}

export const PoseWithCovarianceStamped: {
    readonly typeName: "geometry_msgs/msg/PoseWithCovarianceStamped";
    readonly definition: string;
    readonly defaults: () => PoseWithCovarianceStamped;
};

export interface Quaternion {
    w: number;
    x: number;
    y: number;
    z: number;
}

export const Quaternion: {
    readonly typeName: "geometry_msgs/msg/Quaternion";
    readonly definition: string;
    readonly defaults: () => Quaternion;
};

export interface QuaternionStamped {
    header: Header;
    quaternion: Quaternion;
}

export const QuaternionStamped: {
    readonly typeName: "geometry_msgs/msg/QuaternionStamped";
    readonly definition: string;
    readonly defaults: () => QuaternionStamped;
};

interface Range_2 {
    field_of_view: number;
    header: Header;
    max_range: number;
    min_range: number;
    radiation_type: number;
    range: number;
}

const Range_2: {
    readonly typeName: "sensor_msgs/msg/Range";
    readonly definition: string;
    readonly defaults: () => Range_2;
    readonly ULTRASOUND: 0;
    readonly INFRARED: 1;
};
export { Range_2 as Range }

export interface RegionOfInterest {
    do_rectify: boolean;
    height: number;
    width: number;
    x_offset: number;
    y_offset: number;
}

export const RegionOfInterest: {
    readonly typeName: "sensor_msgs/msg/RegionOfInterest";
    readonly definition: string;
    readonly defaults: () => RegionOfInterest;
};

export interface RelativeHumidity {
    header: Header;
    relative_humidity: number;
    variance: number;
}

export const RelativeHumidity: {
    readonly typeName: "sensor_msgs/msg/RelativeHumidity";
    readonly definition: string;
    readonly defaults: () => RelativeHumidity;
};

export const SetParameters: ServiceType<SetParametersRequest, SetParametersResponse>;

export const SetParametersAtomically: ServiceType<SetParametersAtomicallyRequest, SetParametersAtomicallyResponse>;

export interface SetParametersAtomicallyRequest {
    parameters: Parameter[];
}

export const SetParametersAtomicallyRequest: {
    readonly typeName: "rcl_interfaces/srv/SetParametersAtomically_Request";
    readonly definition: string;
    readonly defaults: () => SetParametersAtomicallyRequest;
};

export interface SetParametersAtomicallyResponse {
    result: SetParametersResult;
}

export const SetParametersAtomicallyResponse: {
    readonly typeName: "rcl_interfaces/srv/SetParametersAtomically_Response";
    readonly definition: string;
    readonly defaults: () => SetParametersAtomicallyResponse;
};

export interface SetParametersRequest {
    parameters: Parameter[];
}

export const SetParametersRequest: {
    readonly typeName: "rcl_interfaces/srv/SetParameters_Request";
    readonly definition: string;
    readonly defaults: () => SetParametersRequest;
};

export interface SetParametersResponse {
    results: SetParametersResult[];
}

export const SetParametersResponse: {
    readonly typeName: "rcl_interfaces/srv/SetParameters_Response";
    readonly definition: string;
    readonly defaults: () => SetParametersResponse;
};

export interface SetParametersResult {
    reason: string;
    successful: boolean;
}

export const SetParametersResult: {
    readonly typeName: "rcl_interfaces/msg/SetParametersResult";
    readonly definition: string;
    readonly defaults: () => SetParametersResult;
};

interface String_2 {
    data: string;
}

const String_2: {
    readonly typeName: "std_msgs/msg/String";
    readonly definition: string;
    readonly defaults: () => String_2;
};
export { String_2 as String }

export interface Temperature {
    header: Header;
    temperature: number;
    variance: number;
}

export const Temperature: {
    readonly typeName: "sensor_msgs/msg/Temperature";
    readonly definition: string;
    readonly defaults: () => Temperature;
};

export interface TFMessage {
    transforms: TransformStamped[];
}

export const TFMessage: {
    readonly typeName: "tf2_msgs/msg/TFMessage";
    readonly definition: string;
    readonly defaults: () => TFMessage;
};

export interface TimeReference {
    header: Header;
    source: string;
    time_ref: Time;
}

export const TimeReference: {
    readonly typeName: "sensor_msgs/msg/TimeReference";
    readonly definition: string;
    readonly defaults: () => TimeReference;
};

export interface Transform {
    rotation: Quaternion;
    translation: Vector3;
}

export const Transform: {
    readonly typeName: "geometry_msgs/msg/Transform";
    readonly definition: string;
    readonly defaults: () => Transform;
};

export interface TransformStamped {
    child_frame_id: string;
    header: Header;
    transform: Transform;
}

export const TransformStamped: {
    readonly typeName: "geometry_msgs/msg/TransformStamped";
    readonly definition: string;
    readonly defaults: () => TransformStamped;
};

export const Trigger: ServiceType<TriggerRequest, TriggerResponse>;

export interface TriggerRequest {
}

export const TriggerRequest: {
    readonly typeName: "std_srvs/srv/Trigger_Request";
    readonly definition: string;
    readonly defaults: () => TriggerRequest;
};

export interface TriggerResponse {
    message: string;
    success: boolean;
}

export const TriggerResponse: {
    readonly typeName: "std_srvs/srv/Trigger_Response";
    readonly definition: string;
    readonly defaults: () => TriggerResponse;
};

export interface Twist {
    angular: Vector3;
    linear: Vector3;
}

export const Twist: {
    readonly typeName: "geometry_msgs/msg/Twist";
    readonly definition: string;
    readonly defaults: () => Twist;
};

export interface TwistStamped {
    header: Header;
    twist: Twist;
}

export const TwistStamped: {
    readonly typeName: "geometry_msgs/msg/TwistStamped";
    readonly definition: string;
    readonly defaults: () => TwistStamped;
};

export interface TwistWithCovariance {
    covariance: Float64Array;
    twist: Twist;
}

export const TwistWithCovariance: {
    readonly typeName: "geometry_msgs/msg/TwistWithCovariance";
    readonly definition: string;
    readonly defaults: () => TwistWithCovariance;
};

export interface TwistWithCovarianceStamped {
    header: Header;
    twist: TwistWithCovariance;
}

export const TwistWithCovarianceStamped: {
    readonly typeName: "geometry_msgs/msg/TwistWithCovarianceStamped";
    readonly definition: string;
    readonly defaults: () => TwistWithCovarianceStamped;
};

export interface UInt16 {
    data: number;
}

export const UInt16: {
    readonly typeName: "std_msgs/msg/UInt16";
    readonly definition: string;
    readonly defaults: () => UInt16;
};

export interface UInt16MultiArray {
    data: Uint16Array;
    layout: MultiArrayLayout;
}

export const UInt16MultiArray: {
    readonly typeName: "std_msgs/msg/UInt16MultiArray";
    readonly definition: string;
    readonly defaults: () => UInt16MultiArray;
};

export interface UInt32 {
    data: number;
}

export const UInt32: {
    readonly typeName: "std_msgs/msg/UInt32";
    readonly definition: string;
    readonly defaults: () => UInt32;
};

export interface UInt32MultiArray {
    data: Uint32Array;
    layout: MultiArrayLayout;
}

export const UInt32MultiArray: {
    readonly typeName: "std_msgs/msg/UInt32MultiArray";
    readonly definition: string;
    readonly defaults: () => UInt32MultiArray;
};

export interface UInt64 {
    data: bigint;
}

export const UInt64: {
    readonly typeName: "std_msgs/msg/UInt64";
    readonly definition: string;
    readonly defaults: () => UInt64;
};

export interface UInt64MultiArray {
    data: BigUint64Array;
    layout: MultiArrayLayout;
}

export const UInt64MultiArray: {
    readonly typeName: "std_msgs/msg/UInt64MultiArray";
    readonly definition: string;
    readonly defaults: () => UInt64MultiArray;
};

export interface UInt8 {
    data: number;
}

export const UInt8: {
    readonly typeName: "std_msgs/msg/UInt8";
    readonly definition: string;
    readonly defaults: () => UInt8;
};

export interface UInt8MultiArray {
    data: Uint8Array;
    layout: MultiArrayLayout;
}

export const UInt8MultiArray: {
    readonly typeName: "std_msgs/msg/UInt8MultiArray";
    readonly definition: string;
    readonly defaults: () => UInt8MultiArray;
};

export interface UVCoordinate {
    u: number;
    v: number;
}

export const UVCoordinate: {
    readonly typeName: "visualization_msgs/msg/UVCoordinate";
    readonly definition: string;
    readonly defaults: () => UVCoordinate;
};

export interface Vector3 {
    x: number;
    y: number;
    z: number;
}

export const Vector3: {
    readonly typeName: "geometry_msgs/msg/Vector3";
    readonly definition: string;
    readonly defaults: () => Vector3;
};

export interface Vector3Stamped {
    header: Header;
    vector: Vector3;
}

export const Vector3Stamped: {
    readonly typeName: "geometry_msgs/msg/Vector3Stamped";
    readonly definition: string;
    readonly defaults: () => Vector3Stamped;
};

export interface Wrench {
    force: Vector3;
    torque: Vector3;
}

export const Wrench: {
    readonly typeName: "geometry_msgs/msg/Wrench";
    readonly definition: string;
    readonly defaults: () => Wrench;
};

export interface WrenchStamped {
    header: Header;
    wrench: Wrench;
}

export const WrenchStamped: {
    readonly typeName: "geometry_msgs/msg/WrenchStamped";
    readonly definition: string;
    readonly defaults: () => WrenchStamped;
};
