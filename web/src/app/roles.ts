import type { Roles } from "../../generated/netatlas";

export type Role = keyof Roles;

export const NODE_ROLES = ["label", "type", "weight", "level", "cluster", "parent", "x", "y"] as const;
export const ROLES: readonly Role[] = [...NODE_ROLES, "edge_weight", "distance", "length", "edge_label"];

export const ROLE_NAMES: Record<Role, string> = {
  label: "Label",
  type: "Type",
  weight: "Importance",
  level: "Level",
  cluster: "Cluster",
  parent: "Enclosing group",
  x: "Position x",
  y: "Position y",
  edge_weight: "Edge strength",
  distance: "Edge distance",
  length: "Edge length",
  edge_label: "Edge label",
};
