// This folder is all that imports three. It is a chunk of its own, which ArmStage loads when an arm is first seen.
import {
  Box3,
  CircleGeometry,
  DirectionalLight,
  Group,
  HemisphereLight,
  LineBasicMaterial,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  MeshPhongMaterial,
  PerspectiveCamera,
  PolarGridHelper,
  Scene,
  ShadowMaterial,
  Sphere,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { ArmModel } from '../arm-models.js';
import type { Pose } from '../kinematics.js';
import type { Viewpoint } from '../turn-controls.js';
import { ArmFigure } from './arm-figure.js';
import { shapeLinks, type Shape } from './link-shapes.js';

const FIELD_OF_VIEW_DEG = 28;
/** Room for the thickness of the links, around the places of the joints. */
const MARGIN_MM = 25;
/** The camera comes no closer than this needs, however little of the arm is known. */
const MIN_FRAMED_RADIUS_MM = 170;
const RING_SPACING_MM = 100;
const RING_COUNT = 3;
/** Beyond the reach of the largest arm. */
const SHADOW_RADIUS_MM = 900;
const FLOOR_COLOUR = '#8793a5';

/** All that one picture shows. */
export interface Sight {
  model: ArmModel;
  pose: Pose;
  /** Empty if the arm is going nowhere. */
  ghostPose: Pose;
}

interface Figures {
  model: ArmModel;
  shapes: Map<string, Shape[]>;
  arm: ArmFigure;
  ghost: ArmFigure;
}

function makeLights(): Group {
  const sky = new HemisphereLight('#ffffff', '#6b7480', 1.9);
  sky.position.set(0, 0, 1);
  const sun = new DirectionalLight('#ffffff', 1.9);
  sun.position.set(350, -500, 1400);
  sun.castShadow = true;
  sun.shadow.mapSize.set(1024, 1024);
  sun.shadow.radius = 3;
  const shadowCamera = sun.shadow.camera;
  shadowCamera.left = -SHADOW_RADIUS_MM;
  shadowCamera.right = SHADOW_RADIUS_MM;
  shadowCamera.bottom = -SHADOW_RADIUS_MM;
  shadowCamera.top = SHADOW_RADIUS_MM;
  shadowCamera.far = 3000;
  return new Group().add(sky, sun);
}

/** It hides nothing, because an arm can reach below its base. */
function makeFloor(): Group {
  const radiusMm = RING_COUNT * RING_SPACING_MM;
  const faint = { transparent: true, depthWrite: false };
  const disc = new Mesh(
    new CircleGeometry(radiusMm, 64),
    new MeshBasicMaterial({ ...faint, color: FLOOR_COLOUR, opacity: 0.12 }),
  );
  const shadow = new Mesh(
    new CircleGeometry(SHADOW_RADIUS_MM, 16),
    new ShadowMaterial({ ...faint, opacity: 0.2 }),
  );
  shadow.receiveShadow = true;
  const rings = new PolarGridHelper(radiusMm, 4, RING_COUNT, 64);
  rings.material = new LineBasicMaterial({ ...faint, color: FLOOR_COLOUR, opacity: 0.45 });
  rings.rotateX(Math.PI / 2);
  return new Group().add(disc, shadow, rings);
}

/** Draws an arm and its ghost on a clear background, so that the page's theme shows through. */
export class ArmScene {
  readonly #renderer: WebGLRenderer;
  readonly #scene = new Scene().add(makeLights(), makeFloor());
  readonly #camera = new PerspectiveCamera(FIELD_OF_VIEW_DEG, 1, 50, 20_000);
  readonly #materials = {
    metal: new MeshPhongMaterial({ color: '#b4bdca', specular: '#444', shininess: 50 }),
    servo: new MeshPhongMaterial({ color: '#4b5565', specular: '#333', shininess: 40 }),
    accent: new MeshPhongMaterial({ color: '#2b95d6', specular: '#333', shininess: 60 }),
    ghost: new MeshPhongMaterial({ color: '#ff8c2e', transparent: true, opacity: 0.4 }),
  };
  /** What the camera keeps in view. It only grows, so that the camera does not swing with every move. */
  readonly #framed = new Box3();
  #figures: Figures | undefined;

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.#renderer = new WebGLRenderer({ canvas, context });
    this.#renderer.setClearAlpha(0);
    this.#renderer.shadowMap.enabled = true;
    this.#camera.up.set(0, 0, 1);
  }

  render({ model, pose, ghostPose }: Sight, viewpoint: Viewpoint, widthPx: number, heightPx: number): void {
    const { arm, ghost } = this.#figures?.model === model ? this.#figures : this.#adopt(model);
    arm.place(pose);
    ghost.place(ghostPose);
    ghost.hideWhereSameAs(arm);
    this.#frame(pose);
    this.#frame(ghostPose);
    this.#aimCamera(viewpoint, widthPx / heightPx);

    const canvas = this.#renderer.domElement;
    const isResized = canvas.width !== widthPx || canvas.height !== heightPx;
    if (isResized) this.#renderer.setSize(widthPx, heightPx, false);
    this.#renderer.render(this.#scene, this.#camera);
  }

  /** Lets the camera come close again, after the arm has been far out. */
  resetFraming(): void {
    this.#framed.makeEmpty();
  }

  #adopt(model: ArmModel): Figures {
    this.#discardFigures();
    const shapes = shapeLinks(model);
    const arm = new ArmFigure(shapes, (finish) => this.#materials[finish]);
    const ghost = new ArmFigure(shapes, () => this.#materials.ghost);
    this.#scene.add(arm.group, ghost.group);
    this.resetFraming();
    this.#figures = { model, shapes, arm, ghost };
    return this.#figures;
  }

  #discardFigures(): void {
    if (this.#figures === undefined) return;
    const { shapes, arm, ghost } = this.#figures;
    this.#scene.remove(arm.group, ghost.group);
    for (const { geometry } of [...shapes.values()].flat()) geometry.dispose();
  }

  #frame(pose: Pose): void {
    for (const { originMm } of pose.values()) this.#framed.expandByPoint(new Vector3(...originMm));
  }

  #aimCamera({ azimuthRad, elevationRad }: Viewpoint, aspect: number): void {
    const { center, radius } = this.#framed.getBoundingSphere(new Sphere());
    const halfHeightRad = MathUtils.degToRad(FIELD_OF_VIEW_DEG / 2);
    const halfWidthRad = Math.atan(aspect * Math.tan(halfHeightRad));
    const radiusMm = Math.max(MIN_FRAMED_RADIUS_MM, radius + MARGIN_MM);
    const distanceMm = radiusMm / Math.sin(Math.min(halfHeightRad, halfWidthRad));
    const direction = new Vector3(
      Math.cos(elevationRad) * Math.cos(azimuthRad),
      Math.cos(elevationRad) * Math.sin(azimuthRad),
      Math.sin(elevationRad),
    );
    this.#camera.position.copy(center).addScaledVector(direction, distanceMm);
    this.#camera.lookAt(center);
    this.#camera.aspect = aspect;
    this.#camera.updateProjectionMatrix();
  }
}
