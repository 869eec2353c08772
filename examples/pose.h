/* A position and an orientation, as a sequence of calls and as the matrix that the sequence makes. */
#ifndef POSE_H
#define POSE_H

#include <GL/gl.h>
#include <math.h>

/* The angles are in degrees, about x (pitch), y (heading) and z (roll). */
typedef struct { float position[3], angles[3]; } Pose;

/* Takes the posed thing's coordinates to the world's: T * Ry * Rx * Rz. */
static inline void apply_pose(const Pose *pose) {
    glTranslatef(pose->position[0], pose->position[1], pose->position[2]);
    glRotatef(pose->angles[1], 0, 1, 0);
    glRotatef(pose->angles[0], 1, 0, 0);
    glRotatef(pose->angles[2], 0, 0, 1);
}

/* Takes the world's coordinates to the posed thing's: the opposite steps, in the opposite order. */
static inline void undo_pose(const Pose *pose) {
    glRotatef(-pose->angles[2], 0, 0, 1);
    glRotatef(-pose->angles[0], 1, 0, 0);
    glRotatef(-pose->angles[1], 0, 1, 0);
    glTranslatef(-pose->position[0], -pose->position[1], -pose->position[2]);
}

/* The matrix of apply_pose. Its columns are the thing's three axes and its origin, and OpenGL stores it by columns. */
static inline void pose_matrix(const Pose *pose, float matrix[16]) {
    const float RADIANS = 3.14159265f / 180;
    float sx = sinf(pose->angles[0] * RADIANS), cx = cosf(pose->angles[0] * RADIANS);
    float sy = sinf(pose->angles[1] * RADIANS), cy = cosf(pose->angles[1] * RADIANS);
    float sz = sinf(pose->angles[2] * RADIANS), cz = cosf(pose->angles[2] * RADIANS);
    const float columns[4][4] = {
        {cy * cz + sy * sx * sz, cx * sz, cy * sx * sz - sy * cz, 0},
        {sy * sx * cz - cy * sz, cx * cz, sy * sz + cy * sx * cz, 0},
        {sy * cx, -sx, cy * cx, 0},
        {pose->position[0], pose->position[1], pose->position[2], 1},
    };
    for (int i = 0; i < 16; i++) matrix[i] = columns[i / 4][i % 4];
}

/* The matrix of undo_pose: the rotation transposed, and the position turned by that and negated. */
static inline void inverse_pose_matrix(const Pose *pose, float matrix[16]) {
    float forward[16];
    pose_matrix(pose, forward);
    for (int row = 0; row < 3; row++) {
        matrix[12 + row] = matrix[4 * row + 3] = 0;
        for (int column = 0; column < 3; column++) {
            matrix[4 * column + row] = forward[4 * row + column];
            matrix[12 + row] -= forward[4 * row + column] * pose->position[column];
        }
    }
    matrix[15] = 1;
}

#endif
