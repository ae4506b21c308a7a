import { Group, Mesh, Vector3, type Material } from 'three';
import type { Pose } from '../kinematics.js';
import type { Finish, Shape } from './link-shapes.js';

/** One arm in the scene. Each link is put where the pose says, and is hidden if the pose lacks it. */
export class ArmFigure {
  readonly group = new Group();
  readonly #links = new Map<string, Group>();

  constructor(shapes: ReadonlyMap<string, Shape[]>, materialOf: (finish: Finish) => Material) {
    for (const [name, linkShapes] of shapes) {
      const link = new Group();
      link.matrixAutoUpdate = false;
      for (const { geometry, finish } of linkShapes) {
        const mesh = new Mesh(geometry, materialOf(finish));
        mesh.castShadow = !mesh.material.transparent;
        link.add(mesh);
      }
      this.#links.set(name, link);
      this.group.add(link);
    }
  }

  place(pose: Pose): void {
    for (const [name, link] of this.#links) {
      const frame = pose.get(name);
      link.visible = frame !== undefined;
      if (frame === undefined) continue;
      link.matrix.makeBasis(new Vector3(...frame.x), new Vector3(...frame.y), new Vector3(...frame.z));
      link.matrix.setPosition(...frame.originMm);
      link.matrixWorldNeedsUpdate = true;
    }
  }

  /** Two links in one place would flicker through each other. */
  hideWhereSameAs(other: ArmFigure): void {
    for (const [name, link] of this.#links) {
      if (other.#links.get(name)?.matrix.equals(link.matrix) === true) link.visible = false;
    }
  }
}
