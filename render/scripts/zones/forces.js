// Overlapper's springs and expansion, as in `analysis/views/zones.py`.
import { FORCES, FORCE_STEP } from "../constants.js";

const COOLING = 0.985;

export class Simulation {
  /** @type {Set<number>} */
  pinned = new Set();
  /** From 1 down to 0, when the simulation stops. */
  temperature = 0;
  /** @type {number[]} The nodes that take part. */
  active = [];
  /** @type {{a: number, b: number, strength: number}[]} */
  springs = [];
  forces = { ...FORCES };

  /** @param {number[]} positions x and y of each node in turn. */
  constructor(positions) {
    this.x = Float64Array.from(positions.filter((_, index) => index % 2 === 0));
    this.y = Float64Array.from(positions.filter((_, index) => index % 2 === 1));
  }

  /** @param {number[][]} groups Their members are from now on the nodes that take part. */
  connect(groups) {
    const springs = new Map();
    for (const members of groups) {
      for (const [index, a] of members.entries()) {
        for (const b of members.slice(index + 1)) {
          const key = a * this.x.length + b;
          const spring = springs.get(key) ?? { a, b, strength: 0 };
          spring.strength += 1 / (members.length - 1);
          springs.set(key, spring);
        }
      }
    }
    this.springs = [...springs.values()];
    this.active = [...new Set(groups.flat())].sort((a, b) => a - b);
  }

  step() {
    const { x, y, active } = this;
    const { expansion, stiffness, length, gravity, room } = this.forces;
    const [forceX, forceY, inertia, separateX, separateY] = [0, 0, 1, 0, 0].map((start) =>
      new Float64Array(x.length).fill(start),
    );
    for (let i = 0; i < active.length; i++) {
      const a = active[i];
      for (let j = 0; j < i; j++) {
        const b = active[j];
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        const squaredDistance = dx * dx + dy * dy + 1e-6;
        const force = expansion / squaredDistance;
        forceX[a] += dx * force;
        forceY[a] += dy * force;
        forceX[b] -= dx * force;
        forceY[b] -= dy * force;
        if (squaredDistance >= room * room) continue;
        const share = (room / Math.sqrt(squaredDistance) - 1) * 0.4;
        separateX[a] += dx * share;
        separateY[a] += dy * share;
        separateX[b] -= dx * share;
        separateY[b] -= dy * share;
      }
    }
    for (const { a, b, strength } of this.springs) {
      const dx = x[b] - x[a];
      const dy = y[b] - y[a];
      const force = stiffness * strength * (1 - length / Math.sqrt(dx * dx + dy * dy + 1e-6));
      forceX[a] += dx * force;
      forceY[a] += dy * force;
      forceX[b] -= dx * force;
      forceY[b] -= dy * force;
      inertia[a] += stiffness * strength;
      inertia[b] += stiffness * strength;
    }
    for (const a of active.filter((node) => !this.pinned.has(node))) {
      const stepSize = (FORCE_STEP.damping * Math.min(this.temperature * 3, 1)) / inertia[a];
      const dx = (forceX[a] - gravity * x[a]) * stepSize + separateX[a];
      const dy = (forceY[a] - gravity * y[a]) * stepSize + separateY[a];
      const cap = Math.min(FORCE_STEP.most / Math.hypot(dx, dy), 1);
      x[a] += dx * cap;
      y[a] += dy * cap;
    }
    this.temperature = this.temperature > 0.03 ? this.temperature * COOLING : 0;
  }
}
