#include "codec/stream/huffman_code.h"

#include <string.h>

#include "core/base/scalar.h"
#include "core/base/sort.h"

enum { MOST_NODES = 2 * RS_HUFFMAN_MOST_SYMBOLS };

/* Huffman's algorithm with two queues: the leaves, which come sorted, and the nodes, which are made
 * in order of weight. Counts the leaves at each depth, with those too deep at `longest`. */
static void count_depths(const uint64_t *sorted, int count, int longest, int *at_depth)
{
    uint32_t weights[MOST_NODES] = {0};
    int parents[MOST_NODES], depths[MOST_NODES], root = 2 * count - 2;
    for (int i = 0; i < count; i++)
        weights[i] = (uint32_t)rs_sort_key_value(sorted[i]);

    for (int leaf = 0, node = count, made = count; made <= root; made++) {
        for (int child = 0; child < 2; child++) {
            int is_leaf = (leaf < count) & ((node == made) | (weights[leaf] <= weights[node]));
            int lightest = node + is_leaf * (leaf - node);
            leaf += is_leaf;
            node += 1 - is_leaf;
            weights[made] += weights[lightest];
            parents[lightest] = made;
        }
    }
    depths[root] = 0;
    for (int i = root - 1; i >= 0; i--) {
        depths[i] = depths[parents[i]] + 1;
        at_depth[rs_min_int(depths[i], longest)] += i < count;
    }
}

/* Raising leaves has overfilled the tree. Each step pairs one of the deepest leaves with the next
 * deepest, which frees the room of one. */
static void make_fit(int *at_depth, int longest)
{
    int room = 1 << longest;
    for (int depth = 1; depth <= longest; depth++)
        room -= at_depth[depth] << (longest - depth);
    for (; room < 0; room++) {
        int depth = longest - 1;
        while (at_depth[depth] == 0)
            depth--;
        at_depth[depth]--;
        at_depth[depth + 1] += 2;
        at_depth[longest]--;
    }
}

void rs_huffman_choose_lengths(const uint32_t *counts, int symbol_count, int longest,
                               uint8_t *lengths)
{
    uint64_t sorted[RS_HUFFMAN_MOST_SYMBOLS], scratch[RS_HUFFMAN_MOST_SYMBOLS];
    int count = 0, at_depth[RS_HUFFMAN_LONGEST + 1] = {0};
    for (int symbol = 0; symbol < symbol_count; symbol++) {
        sorted[count] = rs_sort_key((int32_t)counts[symbol], (uint32_t)symbol);
        count += counts[symbol] > 0;
    }
    for (uint32_t symbol = 0; count < 2; symbol++) {
        if (counts[symbol] == 0)
            sorted[count++] = rs_sort_key(0, symbol);
    }
    rs_sort_keys(sorted, (size_t)count, scratch);
    count_depths(sorted, count, longest, at_depth);
    make_fit(at_depth, longest);

    memset(lengths, 0, (size_t)symbol_count);
    for (int i = 0, depth = longest; i < count; i++) {
        while (at_depth[depth] == 0)
            depth--;
        at_depth[depth]--;
        lengths[(uint32_t)sorted[i]] = (uint8_t)depth;
    }
}

static uint32_t reverse_16_bits(uint32_t bits)
{
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f);
    return __builtin_bswap16((uint16_t)bits);
}

void rs_huffman_assign_codes(const uint8_t *lengths, int symbol_count, uint16_t *codes)
{
    uint32_t of_length[RS_HUFFMAN_LONGEST + 1] = {0}, next[RS_HUFFMAN_LONGEST + 1] = {0};
    for (int symbol = 0; symbol < symbol_count; symbol++)
        of_length[lengths[symbol]]++;
    for (int length = 2; length <= RS_HUFFMAN_LONGEST; length++)
        next[length] = (next[length - 1] + of_length[length - 1]) << 1;
    for (int symbol = 0; symbol < symbol_count; symbol++) {
        int length = lengths[symbol];
        codes[symbol] = (uint16_t)(reverse_16_bits(next[length]++) >> (16 - length));
    }
}
